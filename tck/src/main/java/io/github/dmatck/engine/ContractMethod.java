package io.github.dmatck.engine;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.all.Descriptor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.stream.Stream;

/** The method by which a contract's test makes its adapter: {@code subject(Board)}. */
public record ContractMethod(Profile profile, MethodHandle handle) {
  private static final String CONTRACTS = "io.github.dmatck.contracts";

  /** Finds it. A class can have one contract only, since their methods clash. */
  public static Optional<ContractMethod> of(Class<?> type) {
    if (!type.getPackageName().equals(CONTRACTS) || !type.isInterface()) {
      return Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
          .flatMap(parent -> of(parent).stream())
          .findFirst();
    }
    return Descriptor.ALL.stream().flatMap(it -> declaredBy(type, it).stream()).findFirst();
  }

  /** Lets what the test's code throws through as it is: it may be the model's own halt. */
  public Object adapter(Object test, Board board) {
    try {
      return handle.invoke(test, board);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private static Optional<ContractMethod> declaredBy(Class<?> contract, Descriptor descriptor) {
    try {
      MethodType type = MethodType.methodType(descriptor.spi(), Board.class);
      return Optional.of(
          new ContractMethod(
              descriptor.profile(),
              MethodHandles.publicLookup().findVirtual(contract, "subject", type)));
    } catch (ReflectiveOperationException ofAnotherProfile) {
      return Optional.empty();
    }
  }
}

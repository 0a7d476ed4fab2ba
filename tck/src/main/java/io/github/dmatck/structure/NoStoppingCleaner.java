package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import io.github.dmatck.hardware.CpuPort;
import java.lang.ref.Cleaner;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** ARCH-2. A finalizer or a cleaner that only reports a leak never stores, and passes. */
record NoStoppingCleaner(Bytecode code) implements StructureCheck {
  @Override
  public boolean concerns(JavaClass type) {
    return code.isOwn(type);
  }

  @Override
  public Stream<String> breaches(JavaClass type) {
    Stream<String> finalizers =
        type.tryGetMethod("finalize").stream()
            .filter(method -> stores(method.getAccessesFromSelf().stream(), new HashSet<>()))
            .map(method -> describe(method, "is a finalizer that stores to the chip"));
    Stream<String> cleaners =
        type.getMethodCallsFromSelf().stream()
            .filter(call -> isOn(Cleaner.class, call) && call.getName().equals("register"))
            .filter(call -> stores(new Actions(code).givenTo(call), new HashSet<>()))
            .map(call -> describe(call.getOrigin(), "registers a Cleaner that stores to the chip"));
    return Stream.concat(finalizers, cleaners);
  }

  @Override
  public String exemption() {
    return "none of its classes uses the board";
  }

  private boolean stores(Stream<? extends JavaAccess<?>> uses, Set<JavaAccess<?>> seen) {
    return uses.filter(seen::add)
        .anyMatch(
            use ->
                (isOn(CpuPort.class, use) && use.getName().startsWith("store"))
                    || stores(ledToBy(use), seen));
  }

  private Stream<JavaAccess<?>> ledToBy(JavaAccess<?> use) {
    if (use instanceof JavaFieldAccess field) {
      return isRunOnTheSpot(field) ? new Actions(code).keptIn(field) : Stream.empty();
    }
    return targetsOf((JavaCodeUnitAccess<?>) use)
        .flatMap(unit -> unit.getAccessesFromSelf().stream());
  }

  /** A call through one of the subject's types may land in any of its subtypes. */
  private Stream<JavaCodeUnit> targetsOf(JavaCodeUnitAccess<?> use) {
    JavaClass owner = use.getTargetOwner();
    if (!code.contains(owner)) {
      return Stream.empty();
    }
    return Stream.concat(
        use.getTarget().resolveMember().stream(),
        owner.getAllSubclasses().stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.getName().equals(use.getName())));
  }

  private static boolean isRunOnTheSpot(JavaFieldAccess field) {
    return Lines.beside(field).anyMatch(use -> isOn(Runnable.class, use));
  }

  private static boolean isOn(Class<?> owner, JavaAccess<?> use) {
    return use.getTargetOwner().isEquivalentTo(owner);
  }

  private static String describe(JavaCodeUnit unit, String what) {
    return unit.getDescription() + " " + what + " in " + unit.getSourceCodeLocation();
  }
}

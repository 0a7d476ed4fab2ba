package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.domain.JavaField;
import io.github.dmatck.hardware.CpuPort;
import java.lang.ref.Cleaner;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** ARCH-2. A finalizer or a cleaner that only reports a leak never stores, and passes. */
record NoStoppingCleaner(Bytecode code) implements Check {
  @Override
  public boolean concerns(JavaClass type) {
    return code.isOwn(type);
  }

  @Override
  public Stream<String> breaches(JavaClass type) {
    Stream<String> finalizers =
        type.tryGetMethod("finalize").stream()
            .filter(method -> stores(usesIn(method), new HashSet<>()))
            .map(method -> describe(method, "is a finalizer that stores to the chip"));
    Stream<String> cleaners =
        type.getCodeUnits().stream()
            .filter(unit -> usesIn(unit).anyMatch(NoStoppingCleaner::registersCleaner))
            .filter(unit -> stores(cleaningActions(unit), new HashSet<>()))
            .map(unit -> describe(unit, "registers a Cleaner that stores to the chip"));
    return Stream.concat(finalizers, cleaners);
  }

  @Override
  public String exemption() {
    return "none of its classes uses the board";
  }

  /** The action is a lambda, a method reference, or a Runnable made here or kept in a field. */
  private Stream<JavaCodeUnitAccess<?>> cleaningActions(JavaCodeUnit unit) {
    Stream<JavaCodeUnitAccess<?>> runnables =
        Stream.concat(
                unit.getConstructorCallsFromSelf().stream().map(JavaAccess::getTargetOwner),
                unit.getOwner().getFields().stream().map(JavaField::getRawType))
            .flatMap(type -> type.tryGetMethod("run").stream())
            .flatMap(NoStoppingCleaner::usesIn);
    return Stream.concat(
        Stream.concat(
            usesIn(unit).filter(JavaAccess::isDeclaredInLambda),
            unit.getCodeUnitReferencesFromSelf().stream()),
        runnables);
  }

  private boolean stores(Stream<? extends JavaCodeUnitAccess<?>> uses, Set<JavaCodeUnit> seen) {
    return uses.anyMatch(
        use ->
            (isOn(CpuPort.class, use) && use.getName().startsWith("store"))
                || targetsOf(use).filter(seen::add).anyMatch(unit -> stores(usesIn(unit), seen)));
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

  private static Stream<JavaCodeUnitAccess<?>> usesIn(JavaCodeUnit unit) {
    return Stream.concat(
        unit.getCallsFromSelf().stream(), unit.getCodeUnitReferencesFromSelf().stream());
  }

  private static boolean registersCleaner(JavaAccess<?> use) {
    return isOn(Cleaner.class, use) && use.getName().equals("register");
  }

  private static boolean isOn(Class<?> owner, JavaAccess<?> use) {
    return use.getTargetOwner().isEquivalentTo(owner);
  }

  private static String describe(JavaCodeUnit unit, String what) {
    return unit.getDescription() + " " + what + " in " + unit.getSourceCodeLocation();
  }
}

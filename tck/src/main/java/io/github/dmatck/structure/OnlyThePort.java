package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.Set;
import java.util.stream.Stream;

/** ARCH-1. */
record OnlyThePort(Bytecode code) implements StructureCheck {
  private static final Set<String> OPENERS =
      Set.of("setAccessible", "trySetAccessible", "privateLookupIn");

  @Override
  public boolean concerns(JavaClass type) {
    return code.isOwn(type);
  }

  @Override
  public Stream<String> breaches(JavaClass type) {
    return Stream.concat(
        type.getDirectDependenciesFromSelf().stream()
            .filter(dependency -> isForbidden(type, dependency.getTargetClass()))
            .map(Dependency::getDescription),
        type.getAccessesFromSelf().stream()
            .filter(OnlyThePort::opensByReflection)
            .map(JavaAccess::getDescription));
  }

  @Override
  public String exemption() {
    return "none of its classes uses the board";
  }

  private boolean isForbidden(JavaClass user, JavaClass used) {
    JavaClass target = used.getBaseComponentType();
    String home = target.getPackageName();
    if (!home.startsWith(Bytecode.KIT) || home.equals(Bytecode.BOARD) || code.contains(target)) {
      return false;
    }
    return code.isHal(user) || !Bytecode.FOR_ADAPTERS.contains(home);
  }

  /** The board's innards are private, so reflection must force its way to them. */
  private static boolean opensByReflection(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    return owner.getName().equals("sun.misc.Unsafe")
        || (owner.getPackageName().startsWith("java.lang.") && OPENERS.contains(access.getName()));
  }
}

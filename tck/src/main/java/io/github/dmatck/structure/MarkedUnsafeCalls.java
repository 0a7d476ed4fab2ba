package io.github.dmatck.structure;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import io.github.dmatck.hardware.Sound;
import io.github.dmatck.hardware.Unsafe;
import java.util.stream.Stream;

/** ARCH-4. An adapter calls for the kit, which is a correct caller, so it need give no reasons. */
record MarkedUnsafeCalls(Bytecode code) implements StructureCheck {
  @Override
  public boolean concerns(JavaClass type) {
    return unsafeOperations(type).findAny().isPresent();
  }

  @Override
  public Stream<String> breaches(JavaClass type) {
    return unsafeOperations(type)
        .<JavaAccess<?>>flatMap(operation -> operation.getAccessesToSelf().stream())
        .filter(call -> code.isHal(call.getOriginOwner()) && !isMarked(call.getOrigin()))
        .map(JavaAccess::getDescription);
  }

  @Override
  public String exemption() {
    return "it marks no operation as unsafe";
  }

  private static Stream<JavaCodeUnit> unsafeOperations(JavaClass type) {
    return type.getCodeUnits().stream().filter(unit -> unit.isAnnotatedWith(Unsafe.class));
  }

  /** A mark covers the anonymous and local classes in its method, as it does the lambdas. */
  private static boolean isMarked(JavaCodeUnit caller) {
    return caller.isAnnotatedWith(Unsafe.class)
        || caller.getOwner().getEnclosingCodeUnit().filter(MarkedUnsafeCalls::isMarked).isPresent()
        || caller
            .tryGetAnnotationOfType(Sound.class.getName())
            .flatMap(sound -> sound.get("value"))
            .filter(reason -> !reason.toString().isBlank())
            .isPresent();
  }
}

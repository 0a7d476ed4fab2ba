package io.github.dmatck.structure;

import static com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType.GET;
import static com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType.SET;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnitReference;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import java.util.stream.Stream;

/** Works out what a {@code Runnable} that is passed on does, as the accesses that it makes. */
record Actions(Bytecode code) {
  /** Follows the argument of a call: made in the method, read from a field, or from a factory. */
  Stream<JavaAccess<?>> givenTo(JavaMethodCall call) {
    return Stream.concat(
        madeFor(call),
        Lines.beside(call)
            .filter(use -> !use.isDeclaredInLambda())
            .flatMap(use -> use instanceof JavaFieldAccess field ? keptIn(field) : madeBy(use)));
  }

  /** Follows a read of a field to whatever is put in it. */
  Stream<JavaAccess<?>> keptIn(JavaFieldAccess read) {
    JavaClass type = read.getTarget().getRawType();
    if (read.getAccessType() != GET || !isRunnable(type)) {
      return Stream.empty();
    }
    return Stream.concat(
        bodyOf(type),
        read.getTarget().resolveMember().stream()
            .flatMap(field -> field.getAccessesToSelf().stream())
            .filter(access -> access.getAccessType() == SET)
            .flatMap(this::madeFor));
  }

  private Stream<JavaAccess<?>> madeBy(JavaAccess<?> use) {
    if (!(use instanceof JavaMethodCall call) || !isRunnable(call.getTarget().getRawReturnType())) {
      return Stream.empty();
    }
    return call.getTarget().resolveMember().stream()
        .flatMap(factory -> factory.getAccessesFromSelf().stream())
        .flatMap(this::deferredBy);
  }

  /** If a method has other uses for functions, only those made on this one's line are for it. */
  private Stream<JavaAccess<?>> madeFor(JavaAccess<?> taker) {
    var all = taker.getOrigin().getAccessesFromSelf();
    boolean alone =
        all.stream().filter(use -> !use.isDeclaredInLambda() && takesFunction(use)).count() <= 1;
    return (alone ? all.stream() : Lines.beside(taker)).flatMap(this::deferredBy);
  }

  private Stream<JavaAccess<?>> deferredBy(JavaAccess<?> use) {
    if (use.isDeclaredInLambda() || use instanceof JavaCodeUnitReference) {
      return Stream.of(use);
    }
    return use instanceof JavaConstructorCall ? bodyOf(use.getTargetOwner()) : Stream.empty();
  }

  private Stream<JavaAccess<?>> bodyOf(JavaClass type) {
    return type.getAllMethods().stream()
        .filter(method -> isRunnable(type) && method.getName().equals("run"))
        .flatMap(run -> run.getAccessesFromSelf().stream());
  }

  private boolean takesFunction(JavaAccess<?> use) {
    if (use instanceof JavaFieldAccess field) {
      return field.getAccessType() == SET && isFunction(field.getTarget().getRawType());
    }
    return use instanceof JavaCall<?> call
        && (call.getTarget().getRawParameterTypes().stream().anyMatch(this::isFunction)
            || (call instanceof JavaMethodCall && isFunction(call.getTargetOwner())));
  }

  private boolean isFunction(JavaClass type) {
    return isRunnable(type)
        || type.getPackageName().equals("java.util.function")
        || (code.contains(type) && type.isInterface());
  }

  private static boolean isRunnable(JavaClass type) {
    return type.isAssignableTo(Runnable.class);
  }
}

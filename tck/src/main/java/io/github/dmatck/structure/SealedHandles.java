package io.github.dmatck.structure;

import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * ARCH-3. A handle is a class that can be closed, that holds the port however indirectly, that
 * implements one of the SPI's handles, or that such an implementation keeps.
 */
final class SealedHandles implements StructureCheck {
  private final Bytecode code;
  private final Set<JavaClass> handles = new HashSet<>();

  SealedHandles(Bytecode code) {
    this.code = code;
    for (JavaClass type : code.classes) {
      Class<?> real = code.reflect(type);
      if (AutoCloseable.class.isAssignableFrom(real) || holdsPort(type, new HashSet<>())) {
        handles.add(type);
      }
      if (type.getAllRawInterfaces().stream().anyMatch(SealedHandles::isHandleOfSpi)) {
        handles.add(type);
        heldBy(type).filter(held -> !held.isRecord()).forEach(handles::add);
      }
    }
    handles.removeIf(
        type ->
            !code.isOwn(type)
                || type.isEnum()
                || Throwable.class.isAssignableFrom(code.reflect(type)));
  }

  @Override
  public boolean concerns(JavaClass type) {
    return handles.contains(type);
  }

  @Override
  public Stream<String> breaches(JavaClass type) {
    Stream<String> copies =
        Stream.of(Cloneable.class, Serializable.class)
            .filter(way -> way.isAssignableFrom(code.reflect(type)))
            .map(
                way ->
                    type.getDescription()
                        + " is "
                        + way.getSimpleName()
                        + " in "
                        + type.getSourceCodeLocation());
    Stream<String> openings =
        type.getAllFields().stream()
            .filter(field -> code.isOwn(field.getOwner()) && opens(field))
            .map(
                field ->
                    field.getDescription()
                        + " is public or static, and mutable in "
                        + field.getSourceCodeLocation());
    return Stream.concat(copies, openings);
  }

  @Override
  public String exemption() {
    return "none of its classes is a handle";
  }

  private boolean opens(JavaField field) {
    return !field.getModifiers().contains(SYNTHETIC)
        && (Mutability.isOpenToCallers(field)
            || Mutability.isStaticState(field)
            || isRegistry(field));
  }

  /** What holds the port belongs to one board, so a static collection of such is no constant. */
  private boolean isRegistry(JavaField field) {
    return field.getModifiers().contains(STATIC)
        && Mutability.isContainer(field.getRawType())
        && field.getAllInvolvedRawTypes().stream()
            .anyMatch(held -> holdsPort(held, new HashSet<>()));
  }

  private boolean holdsPort(JavaClass type, Set<JavaClass> seen) {
    return heldBy(type)
        .anyMatch(
            held ->
                held.getPackageName().equals(Bytecode.BOARD)
                    || (code.contains(held) && seen.add(held) && holdsPort(held, seen)));
  }

  private static Stream<JavaClass> heldBy(JavaClass type) {
    return type.getAllFields().stream()
        .filter(field -> !field.getModifiers().contains(STATIC))
        .flatMap(field -> field.getAllInvolvedRawTypes().stream());
  }

  private static boolean isHandleOfSpi(JavaClass type) {
    return Bytecode.FOR_ADAPTERS.contains(type.getPackageName())
        && type.getName().endsWith("Handle");
  }
}

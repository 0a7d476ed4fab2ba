package io.github.dmatck.structure;

import static com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType.SET;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells state from constants. Java's types do not, so a field is a constant until shown not. */
final class Mutability {
  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|clear|compute|flip|merge|offer|poll|pop|push|put|remove|replace|set)(?!All).*");

  private Mutability() {}

  /** Tells whether any caller can change what a public field holds. */
  static boolean isOpenToCallers(JavaField field) {
    // A static array is how Java writes a constant table.
    return has(field, PUBLIC)
        && (!has(field, FINAL)
            || isAtomic(field.getRawType())
            || isPlainCollection(field)
            || (field.getRawType().isArray() && !has(field, STATIC)));
  }

  /** Tells whether the subject changes what a static field holds, once its class is set up. */
  static boolean isStaticState(JavaField field) {
    return has(field, STATIC)
        && field.getAccessesToSelf().stream()
            .filter(use -> !(use.getOrigin() instanceof JavaStaticInitializer))
            .anyMatch(use -> use.getAccessType() == SET || changesContents(field, use));
  }

  /** Tells whether the type is an array, or a collection of the JDK's. */
  static boolean isContainer(JavaClass type) {
    return type.isArray() || isCollection(type);
  }

  private static boolean changesContents(JavaField field, JavaFieldAccess read) {
    if (!isPlainCollection(field)) {
      return isAtomic(field.getRawType());
    }
    // In list.add(TABLE.get(i)), it is another list that changes.
    List<String> calls =
        Lines.beside(read)
            .filter(use -> use.getTargetOwner().equals(field.getRawType()))
            .map(JavaAccess::getName)
            .toList();
    return !calls.isEmpty() && calls.stream().allMatch(CHANGES.asMatchPredicate());
  }

  /** Tells whether the field gets a collection straight from its constructor, with no wrapper. */
  private static boolean isPlainCollection(JavaField field) {
    return isCollection(field.getRawType())
        && field.getAccessesToSelf().stream()
            .filter(use -> use.getAccessType() == SET)
            .anyMatch(
                set ->
                    Lines.beside(set).noneMatch(JavaMethodCall.class::isInstance)
                        && Lines.beside(set)
                            .filter(JavaConstructorCall.class::isInstance)
                            .anyMatch(call -> isCollection(call.getTargetOwner())));
  }

  private static boolean isCollection(JavaClass type) {
    return type.getPackageName().startsWith("java.util")
        && !type.isArray()
        && Stream.of(Collection.class, Map.class, BitSet.class)
            .anyMatch(kind -> kind.isAssignableFrom(type.reflect()));
  }

  private static boolean isAtomic(JavaClass type) {
    return type.getPackageName().equals("java.util.concurrent.atomic")
        && !type.getName().endsWith("Updater");
  }

  private static boolean has(JavaField field, JavaModifier modifier) {
    return field.getModifiers().contains(modifier);
  }
}

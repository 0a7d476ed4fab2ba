package io.github.dmatck.contracts;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.DisplayNameGenerator;

/** Names each inherited test by its rule's id and title. */
final class RuleNames extends DisplayNameGenerator.Standard {
  @Override
  public String generateDisplayNameForMethod(
      List<Class<?>> enclosingTypes, Class<?> testClass, Method method) {
    return nameOf(method)
        .orElseGet(() -> super.generateDisplayNameForMethod(enclosingTypes, testClass, method));
  }

  /** What JUnit calls before 5.12. */
  @Override
  @SuppressWarnings("deprecation")
  public String generateDisplayNameForMethod(Class<?> testClass, Method method) {
    return nameOf(method).orElseGet(() -> super.generateDisplayNameForMethod(testClass, method));
  }

  private static Optional<String> nameOf(Method method) {
    return Optional.ofNullable(method.getAnnotation(Checks.class))
        .map(checks -> checks.value().id() + " " + checks.value().title());
  }
}

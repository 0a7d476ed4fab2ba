package io.github.dmatck.contracts;

import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.DisplayNameGenerator;

/** Names each inherited test by its rule's id and title. */
final class RuleNames extends DisplayNameGenerator.Standard {
  @Override
  public String generateDisplayNameForMethod(
      List<Class<?>> enclosingTypes, Class<?> testClass, Method method) {
    Checks checks = method.getAnnotation(Checks.class);
    return checks == null
        ? super.generateDisplayNameForMethod(enclosingTypes, testClass, method)
        : checks.value().id() + " " + checks.value().title();
  }
}

package io.github.dmatck.contracts;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;

import io.github.dmatck.finding.Rule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.MethodDescriptor;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.MethodOrdererContext;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Lists the inherited tests in the catalogue's order, before any of the adopter's own. */
final class RuleOrder implements MethodOrderer {
  @Override
  public void orderMethods(MethodOrdererContext context) {
    context.getMethodDescriptors().sort(comparing(RuleOrder::rule, nullsLast(naturalOrder())));
  }

  /** The order is for the reader only, so it need not keep tests from running in parallel. */
  @Override
  public Optional<ExecutionMode> getDefaultExecutionMode() {
    return Optional.empty();
  }

  private static @Nullable Rule rule(MethodDescriptor test) {
    return test.findAnnotation(Checks.class).map(Checks::value).orElse(null);
  }
}

package io.github.dmatck.result;

import io.github.dmatck.rules.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One defect.
 *
 * @param caveats the model's guesses that it rests on
 * @param counterexample absent if no scenario was needed to find it
 */
public record Finding(
    String message,
    List<String> caveats,
    @Nullable Counterexample counterexample,
    @Nullable Crash crash) {
  /** Returns what usually mends it, if it is a finding under this rule. */
  public String cure(Rule rule) {
    return crash == null ? rule.cureFor(message) : crash.cause().cure();
  }
}

package io.github.dmatck.result;

import io.github.dmatck.rules.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One defect.
 *
 * @param caveats the model's guesses that it rests on
 * @param counterexample absent if no scenario was needed to find it
 * @param tag what a baseline knows it by, among the findings of its rule
 * @param known whether the baseline accepts it
 */
public record Finding(
    String message,
    List<String> caveats,
    @Nullable Counterexample counterexample,
    @Nullable Crash crash,
    String tag,
    boolean known) {

  public Finding(
      String message,
      List<String> caveats,
      @Nullable Counterexample counterexample,
      @Nullable Crash crash) {
    this(message, caveats, counterexample, crash, Tags.MAIN, false);
  }

  /** Returns what a line of a baseline starts with to accept it, such as {@code XFER-13/chain}. */
  public String idUnder(Rule rule) {
    return rule.id() + "/" + tag;
  }

  public Finding tagged(String other) {
    return new Finding(message, caveats, counterexample, crash, other, known);
  }

  /** Returns it as one that the baseline accepts. */
  public Finding asKnown() {
    return new Finding(message, caveats, counterexample, crash, tag, true);
  }

  /** Returns what usually mends it, if it is a finding under this rule. */
  public String cure(Rule rule) {
    return crash == null ? rule.cureFor(message) : crash.cause().cure();
  }
}

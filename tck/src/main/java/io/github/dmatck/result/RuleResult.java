package io.github.dmatck.result;

import io.github.dmatck.rules.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome for one rule.
 *
 * @param tries the scenarios that were run, shrinking aside
 * @param hazards how many of them reached the situation that the rule is about
 * @param message what went wrong, or why the rule was not judged; empty for a pass
 * @param caveats the model's guesses that the outcome rests on
 * @param counterexample present for a failure, and for one that is inconclusive for its caveats
 * @param knownReason the baseline's reason for a known failure; otherwise empty
 * @param positions on how many instruction boundaries the sweeps landed a completion
 */
public record RuleResult(
    Rule rule,
    Status status,
    int tries,
    int hazards,
    String message,
    List<String> caveats,
    @Nullable Counterexample counterexample,
    String knownReason,
    int positions) {

  /** Makes an outcome that no baseline has been applied to. */
  public RuleResult(
      Rule rule,
      Status status,
      int tries,
      int hazards,
      String message,
      List<String> caveats,
      @Nullable Counterexample counterexample) {
    this(rule, status, tries, hazards, message, caveats, counterexample, "", 0);
  }

  /** Returns the outcome of a rule whose whole profile is not the subject's. */
  public static RuleResult outsideProfiles(Rule rule) {
    String reason = "the subject does not take on the " + rule.profile().label() + " profile";
    return untried(rule, Status.NOT_APPLICABLE, reason);
  }

  /** Returns this failure as one that a baseline lists. */
  public RuleResult known(String reason) {
    return new RuleResult(
        rule,
        Status.KNOWN_FAILURE,
        tries,
        hazards,
        message,
        caveats,
        counterexample,
        reason,
        positions);
  }

  /** Tells whether the rule was broken, known or not. */
  public boolean failed() {
    return status == Status.FAIL || status == Status.KNOWN_FAILURE;
  }

  /** Returns the outcome of a rule for which no scenario was run. */
  public static RuleResult untried(Rule rule, Status status, String reason) {
    return new RuleResult(rule, status, 0, 0, reason, List.of(), null);
  }
}

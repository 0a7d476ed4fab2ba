package io.github.dmatck.result;

import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome for one rule.
 *
 * @param message what went wrong first, or why the rule was not judged; empty for a pass
 * @param caveats the model's guesses that the outcome rests on
 * @param findings the defects under it, certain or not; for a pass, those of a less likely chip
 * @param blockedBy the rule whose finding broke this one's statement or kept it from being tried
 * @param knownReason the baseline's reason for accepting every finding; otherwise empty
 * @param failsStrictRun whether it fails the run only because that is strict
 */
public record RuleResult(
    Rule rule,
    Status status,
    Effort effort,
    String message,
    List<String> caveats,
    List<Finding> findings,
    @Nullable Rule blockedBy,
    String knownReason,
    boolean failsStrictRun) {
  /** How many of a rule's findings have a scenario. More would bury the first. */
  public static final int MOST_FINDINGS = 3;

  /** How the message of a rule opens that is undecided for want of the subject's DMA. */
  public static final String NO_DMA = "the DMA never ran";

  /**
   * What was done for a rule.
   *
   * @param tries the scenarios that were run, shrinking and sweeps aside
   * @param hazards how many of them reached the situation that the rule is about
   * @param positions on how many instruction boundaries the sweeps landed a completion
   */
  public record Effort(int tries, int hazards, int positions) {
    public static final Effort NONE = new Effort(0, 0, 0);
  }

  public RuleResult(
      Rule rule,
      Status status,
      Effort effort,
      String message,
      List<String> caveats,
      List<Finding> findings,
      @Nullable Rule blockedBy,
      String knownReason) {
    this(rule, status, effort, message, caveats, findings, blockedBy, knownReason, false);
  }

  /** Returns an outcome that no scenario tells of. Unless it is harmless, it is a finding. */
  public static RuleResult of(
      Rule rule, Status status, Effort effort, String message, List<String> caveats) {
    return status == Status.FAIL || status == Status.INCONCLUSIVE
        ? of(rule, status, effort, List.of(Finding.of(rule, message, caveats, null)))
        : new RuleResult(rule, status, effort, message, caveats, List.of(), null, "");
  }

  /** Returns the outcome of a rule with at least one finding. */
  public static RuleResult of(Rule rule, Status status, Effort effort, List<Finding> findings) {
    if (status == Status.PASS) {
      List<String> caveats =
          findings.stream().flatMap(it -> it.caveats().stream()).distinct().toList();
      return new RuleResult(rule, status, effort, "", caveats, findings, null, "");
    }
    Finding first = findings.get(0);
    return new RuleResult(
        rule, status, effort, first.message(), first.caveats(), findings, null, "");
  }

  /** Returns the outcome of a rule that was neither kept nor broken, for the tagged reason. */
  public static RuleResult undecided(Rule rule, Effort effort, String tag, String message) {
    return of(
        rule,
        Status.INCONCLUSIVE,
        effort,
        List.of(Finding.of(rule, message, List.of(), null).tagged(tag)));
  }

  /** Returns the outcome of a rule in whose scenarios these drivers left the DMA idle. */
  public static RuleResult withoutDma(Rule rule, Effort effort, List<String> drivers) {
    String message =
        "%s: %s moved no word with it in any scenario. Check that the adapter gives the driver a"
            + " free channel, and calls the functions that use one";
    return undecided(
        rule, effort, Tags.UNREACHED, message.formatted(NO_DMA, String.join(" and ", drivers)));
  }

  public static RuleResult blocked(Rule rule, Effort effort, Rule cause) {
    String message = "blocked by " + cause.id();
    return new RuleResult(
        rule, Status.INCONCLUSIVE, effort, message, List.of(), List.of(), cause, "");
  }

  /** Returns the outcome of a rule for which no scenario was run. */
  public static RuleResult untried(Rule rule, Status status, String reason) {
    return of(rule, status, Effort.NONE, reason, List.of());
  }

  /** Returns the outcome of a rule whose whole profile is not the subject's. */
  public static RuleResult outsideProfiles(Rule rule) {
    String reason = "the subject does not take on the " + rule.profile().label() + " profile";
    return untried(rule, Status.NOT_APPLICABLE, reason);
  }

  /** Returns this failure, or this undecided outcome, as one that a baseline accepts. */
  public RuleResult known(String reason) {
    Status accepted = status == Status.INCONCLUSIVE ? status : Status.KNOWN_FAILURE;
    List<Finding> all = findings.stream().map(it -> it.counting(Finding.Standing.KNOWN)).toList();
    return new RuleResult(rule, accepted, effort, message, caveats, all, null, reason);
  }

  /** Returns this outcome with its findings as a baseline has marked them, some but not all. */
  public RuleResult partlyKnown(List<Finding> marked) {
    Finding first = marked.stream().filter(it -> !it.known()).findFirst().orElseThrow();
    return new RuleResult(rule, status, effort, first.message(), first.caveats(), marked, null, "");
  }

  /**
   * Returns this outcome in a strict run, which a SHOULD rule fails too, as does a breach on only
   * some of the possible chips. What a baseline accepts stays accepted.
   */
  public RuleResult strictly() {
    boolean fails =
        status == Status.FAIL
            ? rule.level() == Level.SHOULD
            : findings.stream().anyMatch(it -> !it.known() && Tags.namesGuess(it.tag()));
    if (!fails) {
      return this;
    }
    String first = message.isEmpty() ? findings.get(0).message() : message;
    return new RuleResult(rule, status, effort, first, caveats, findings, null, "", true);
  }

  /** Tells whether the baseline accepts all its findings. */
  public boolean isKnown() {
    return status == Status.KNOWN_FAILURE || !knownReason.isEmpty();
  }

  /** Tells whether the rule holds on the likeliest chip, but not on every possible one. */
  public boolean passedWithCaveat() {
    return status == Status.PASS && !caveats.isEmpty();
  }

  /** Tells whether it is undecided because a driver never used the DMA. */
  public boolean sawNoDma() {
    return status == Status.INCONCLUSIVE && message.startsWith(NO_DMA);
  }

  /** Tells whether the rule was broken, known or not. */
  public boolean failed() {
    return status == Status.FAIL || status == Status.KNOWN_FAILURE;
  }

  /** Tells whether this result answers for the rules that it blocks: it is fatal, or accepted. */
  public boolean coversBlockedRules() {
    return isKnown() || failsStrictRun || (status == Status.FAIL && rule.level() == Level.MUST);
  }

  /** Returns that of the first finding. */
  public @Nullable Counterexample counterexample() {
    return findings.isEmpty() ? null : findings.get(0).counterexample();
  }
}

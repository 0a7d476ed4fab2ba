package io.github.dmatck.result;

import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Rule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome of a whole run.
 *
 * @param tries the tries asked for each rule
 * @param fullTries the fewest tries that can earn a conformant verdict
 * @param rules one result for each rule of the catalogue, in its order; any that is not given is
 *     listed as not run
 * @param baselineProblems what is stale in the baseline, and how to mend it
 */
public record Certificate(
    Identity subject,
    long seed,
    int tries,
    int fullTries,
    List<RuleResult> rules,
    List<String> baselineProblems) {

  /** Completes the results to the whole catalogue. */
  public Certificate {
    Map<Rule, RuleResult> given = new EnumMap<>(Rule.class);
    for (RuleResult result : rules) {
      if (given.put(result.rule(), result) != null) {
        throw new IllegalArgumentException("two results for " + result.rule().id());
      }
    }
    rules =
        Arrays.stream(Rule.values())
            .map(r -> given.getOrDefault(r, RuleResult.untried(r, Status.NOT_RUN, "not selected")))
            .toList();
  }

  /** Makes the certificate of a run without a baseline. */
  public Certificate(
      Identity subject, long seed, int tries, int fullTries, List<RuleResult> rules) {
    this(subject, seed, tries, fullTries, rules, List.of());
  }

  /**
   * Returns the status with which the command ends. Unlike the verdict, it spares what is known.
   */
  public int exitStatus() {
    if (failures(Level.MUST) > 0 || failsStrictRun() || !baselineProblems.isEmpty()) {
      return Verdict.NONCONFORMANT.exitStatus();
    }
    boolean undecided =
        checkedNothing()
            || rules.stream()
                .anyMatch(
                    it -> it.status() == Status.INCONCLUSIVE && !it.isKnown() && !isCovered(it));
    return (undecided ? Verdict.INCONCLUSIVE : Verdict.CONFORMANT).exitStatus();
  }

  /**
   * Tells whether a rule is blocked by a finding that fails the run, or that the baseline lists.
   */
  public boolean isCovered(RuleResult result) {
    Rule cause = result.blockedBy();
    return rules.stream().anyMatch(it -> it.rule() == cause && it.coversBlockedRules());
  }

  /** Returns what the results add up to. */
  public Verdict verdict() {
    if (rules.stream().anyMatch(result -> result.failed() && result.rule().level() == Level.MUST)) {
      return Verdict.NONCONFORMANT;
    }
    if (count(Status.INCONCLUSIVE) > 0 || checkedNothing()) {
      return Verdict.INCONCLUSIVE;
    }
    return count(Status.NOT_RUN) > 0 || tries < fullTries ? Verdict.PARTIAL : Verdict.CONFORMANT;
  }

  /** Tells whether no rule either passed or failed. */
  public boolean checkedNothing() {
    return count(Status.PASS) + count(Status.FAIL) + count(Status.KNOWN_FAILURE) == 0;
  }

  /** Tells whether a rule fails the run because that is strict. */
  public boolean failsStrictRun() {
    return rules.stream().anyMatch(RuleResult::failsStrictRun);
  }

  /** Tells whether a driver never used the DMA. */
  public boolean sawNoDma() {
    return rules.stream().anyMatch(RuleResult::sawNoDma);
  }

  /** Returns the rules that a verdict counts. */
  public List<RuleResult> counted() {
    return rules.stream().filter(result -> !subject.lacksProfileOf(result)).toList();
  }

  /** Returns how many rules have a status. */
  public long count(Status status) {
    return rules.stream().filter(result -> result.status() == status).count();
  }

  /** Returns how many rules of a level failed, known failures aside. */
  public long failures(Level level) {
    return rules.stream()
        .filter(result -> result.status() == Status.FAIL && result.rule().level() == level)
        .count();
  }
}

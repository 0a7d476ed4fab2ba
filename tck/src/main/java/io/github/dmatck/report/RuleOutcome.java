package io.github.dmatck.report;

import io.github.dmatck.finding.Level;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import java.util.List;

/** How a rule fared, as a reader sorts it: by its status and, if it failed, by its level. */
enum RuleOutcome {
  PASSED("pass", "passed"),
  FAILED("failed", "failed"),
  KNOWN_FAILURE("known failure", "known to fail"),
  WARNING("warning", "with a warning"),
  INCONCLUSIVE("inconclusive", "inconclusive"),
  /** Inconclusive, as the baseline says. */
  ACCEPTED("known, undecided", "known to be undecided"),
  /** Inconclusive, for no cause of its own. */
  BLOCKED("blocked", "blocked"),
  NOT_APPLICABLE("not applicable", "not applicable"),
  NOT_RUN("not run", "not run");

  private final String word;
  private final String afterCount;

  RuleOutcome(String word, String afterCount) {
    this.word = word;
    this.afterCount = afterCount;
  }

  static RuleOutcome of(RuleResult result) {
    if (result.failsStrictRun()) {
      return FAILED;
    }
    return switch (result.status()) {
      case PASS -> PASSED;
      case FAIL -> result.rule().level() == Level.MUST ? FAILED : WARNING;
      case KNOWN_FAILURE -> KNOWN_FAILURE;
      case INCONCLUSIVE -> {
        RuleOutcome own = result.isKnown() ? ACCEPTED : INCONCLUSIVE;
        yield result.blockedBy() == null ? own : BLOCKED;
      }
      case NOT_APPLICABLE -> NOT_APPLICABLE;
      case NOT_RUN -> NOT_RUN;
    };
  }

  /** Returns the results that need a reader's attention, with new failures first. */
  static List<RuleResult> findings(Certificate certificate) {
    return List.of(FAILED, INCONCLUSIVE, WARNING, KNOWN_FAILURE, ACCEPTED, PASSED).stream()
        .flatMap(outcome -> outcome.among(certificate.rules()).stream())
        .filter(result -> !result.findings().isEmpty())
        .toList();
  }

  List<RuleResult> among(List<RuleResult> results) {
    return results.stream().filter(result -> of(result) == this).toList();
  }

  boolean wasChecked() {
    return this != NOT_APPLICABLE && this != NOT_RUN;
  }

  String word() {
    return word;
  }

  String counted(int rules) {
    return rules + " " + afterCount;
  }
}

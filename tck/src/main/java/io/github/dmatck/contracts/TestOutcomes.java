package io.github.dmatck.contracts;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Level;
import io.github.dmatck.report.FindingText;
import io.github.dmatck.report.Replays;
import io.github.dmatck.report.Text;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Ends a test as its rule's result demands.
 *
 * @param flags the system properties that repeat the run
 * @param hasCases whether there are saved cases to replay
 * @param strict whether a broken SHOULD rule fails its test
 */
record TestOutcomes(String flags, boolean hasCases, boolean strict) {
  private static final int MOST_CAUSES = 8;

  /** Stands for an exception whose own text must not reach a log as it is. */
  private static final class SubjectException extends Exception {
    private static final long serialVersionUID = 1L;

    SubjectException(String message, StackTraceElement[] stack) {
      super(Text.brief(message));
      setStackTrace(stack);
    }
  }

  /**
   * Returns for a pass or a warning, and otherwise throws.
   *
   * @param covered whether a finding that fails the run, or that the baseline lists, blocks it
   * @param publish takes a report entry
   */
  void conclude(
      RuleResult result, Replays replays, boolean covered, BiConsumer<String, String> publish) {
    switch (result.status()) {
      case PASS -> {
        if (result.passedWithCaveat()) {
          Replays again = hasCases ? replays : (rule, finding) -> "this test, with " + flags;
          publish.accept("assumes", String.join("\n", FindingText.caveats(result, again, "")));
        }
      }
      case KNOWN_FAILURE -> Assumptions.abort("known failure: " + Text.brief(result.knownReason()));
      case NOT_APPLICABLE, NOT_RUN -> Assumptions.abort(Text.brief(result.message()));
      case FAIL, INCONCLUSIVE -> {
        if (result.isKnown()) {
          Assumptions.abort("known to be undecided: " + Text.brief(result.knownReason()));
        } else if (covered) {
          Assumptions.abort(result.message());
        }
        AssertionError failure = failure(result, replays);
        if (strict
            || result.status() == Status.INCONCLUSIVE
            || result.rule().level() == Level.MUST) {
          throw failure;
        }
        publish.accept("warning", String.valueOf(failure.getMessage()));
        // Surefire and Gradle do not show report entries.
        System.err.println(failure.getMessage());
      }
    }
  }

  /** Returns the rule's findings, with what the subject threw as the cause. */
  AssertionError failure(RuleResult result, Replays replays) {
    if (result.findings().isEmpty()) {
      return new AssertionError(result.rule().id() + " is " + result.message());
    }
    String thisTest = "this test, with " + flags;
    AssertionError failure =
        new AssertionError(
            hasCases
                ? FindingText.of(result, replays) + "\n  Or " + thisTest
                : FindingText.of(result, (rule, finding) -> thisTest));
    for (Finding finding : result.findings()) {
      Crash crash = finding.crash();
      Throwable thrown = crash == null || finding.known() ? null : crash.thrown();
      if (thrown != null && failure.getCause() == null) {
        failure.initCause(printable(thrown, finding.message()));
      } else if (thrown != null) {
        failure.addSuppressed(printable(thrown, finding.message()));
      }
    }
    return failure;
  }

  /** JUnit prints a cause as it is, and an exception's methods are the subject's code too. */
  private static Throwable printable(Throwable thrown, String message) {
    try {
      boolean plain =
          Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
              .limit(MOST_CAUSES)
              .allMatch(
                  it ->
                      it.getSuppressed().length == 0
                          && isPlain(it.toString())
                          && isPlain(String.valueOf(it.getMessage())));
      return plain ? thrown : new SubjectException(message, thrown.getStackTrace());
    } catch (RuntimeException | Error unprintable) {
      return new SubjectException(message, new StackTraceElement[0]);
    }
  }

  private static boolean isPlain(String text) {
    return Text.brief(text).equals(text);
  }
}

package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Tells a run as it goes: the subject, a line for each rule, the findings and the verdict. */
public final class ConsoleReport {
  private static final String UNDER_TITLE = " ".repeat(9);

  private final Consumer<String> out;
  private final Replays again;
  private Identity subject = new Identity("", "", Revision.RP2040, Map.of());

  /** Takes where to print, and the command that runs one rule again. */
  public ConsoleReport(Consumer<String> out, Replays again) {
    this.out = out;
    this.again = again;
  }

  /** Prints what is about to be certified, and with what seed. */
  public void begin(Identity subject, long seed, int tries) {
    print(Text.wrap("Subject  ", subject.name()));
    print(Text.wrap("SHA-256  ", subject.sha256()));
    print(List.of("Chip     " + subject.chip()));
    this.subject = subject;
    subject
        .declares()
        .forEach(
            (profile, all) ->
                print(
                    Text.wrap("Profile  ", profile + (all.isEmpty() ? "" : ": " + choices(all)))));
    print(List.of("Seed     " + seed + ", " + Words.count(tries, "try") + " a rule", ""));
  }

  /**
   * Prints one rule's outcome in short, unless it is blocked or its profile is not the subject's.
   */
  public void rule(RuleResult result) {
    if (result.blockedBy() != null || subject.lacksProfileOf(result)) {
      return;
    }
    print(List.of(FindingText.headline(result) + effort(result)));
    if (result.isKnown()) {
      print(Text.wrap(UNDER_TITLE, result.knownReason()));
    } else if (result.passedWithCaveat()) {
      print(FindingText.caveats(result, again, UNDER_TITLE));
    } else if (!isFinding(result) && !result.message().isEmpty()) {
      print(Text.wrap(UNDER_TITLE, result.message()));
    }
  }

  /** Prints each finding in full, and the verdict last, where a log ends. */
  public void end(Certificate certificate) {
    for (RuleResult result : certificate.rules()) {
      if (isFinding(result)) {
        print(List.of(""));
        print(FindingText.of(result, again).lines().toList());
      }
    }
    print(List.of(""));
    for (Rule rule : Rule.values()) {
      RunSummary.blockedBy(rule, certificate).ifPresent(it -> print(Text.wrap("", it)));
    }
    certificate.baselineProblems().forEach(problem -> print(Text.wrap("Baseline ", problem)));
    RunSummary.strictFailures(certificate).forEach(why -> print(Text.wrap("Strict   ", why)));
    print(Text.wrap("Verdict  ", verdictOn(certificate)));
  }

  /** Returns the verdict and the totals. */
  public static String verdictOn(Certificate certificate) {
    String strict = certificate.failsStrictRun() ? "; --strict fails the run" : "";
    return RunSummary.verdict(certificate) + ": " + totals(certificate) + strict;
  }

  private static String effort(RuleResult result) {
    RuleResult.Effort effort = result.effort();
    return effort.tries() == 0 || result.rule().profile() == Profile.STRUCTURE
        ? ""
        : (" (" + Words.count(effort.tries(), "try") + ", ")
            + Words.count(effort.hazards(), "hazard")
            + (effort.positions() == 0 ? ")" : ", " + effort.positions() + " swept)");
  }

  private static boolean isFinding(RuleResult result) {
    return !result.findings().isEmpty() && !result.isKnown() && result.status() != Status.PASS;
  }

  private static String choices(Map<String, Object> choices) {
    return choices.entrySet().stream()
        .map(choice -> choice.getKey() + "=" + choice.getValue())
        .collect(joining(", "));
  }

  private static String totals(Certificate certificate) {
    String totals = RunSummary.totals(certificate.counted());
    if (certificate.sawNoDma()) {
      return totals + "; " + RuleResult.NO_DMA;
    }
    if (certificate.checkedNothing()) {
      return totals + "; no rule was decided";
    }
    return certificate.tries() < certificate.fullTries()
        ? totals + "; a full run takes " + certificate.fullTries() + " tries a rule"
        : totals;
  }

  private void print(List<String> lines) {
    lines.forEach(out);
  }
}

package io.github.dmatck.report;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A whole run in a few words, the same in each file. */
final class RunSummary {
  private RunSummary() {}

  /** Returns the verdict as people read it. */
  static String verdict(Certificate certificate) {
    return Words.label(certificate.verdict())
        + (certificate.subject().leavesDuties() ? " (narrower)" : "");
  }

  /** Returns why the verdict is what it is. */
  static String reason(Certificate certificate) {
    String narrower = " The API leaves duties to its caller, so the rules about them do not apply.";
    return ground(certificate)
        + (certificate.subject().leavesDuties() ? narrower : "")
        + strictFailures(certificate).stream().map(it -> " " + it).collect(joining());
  }

  /** Returns a sentence for each rule that fails the run only because that is strict. */
  static List<String> strictFailures(Certificate certificate) {
    return certificate.rules().stream()
        .filter(RuleResult::failsStrictRun)
        .map(
            it ->
                "--strict fails the run on "
                    + it.rule().id()
                    + switch (it.status()) {
                      case FAIL -> ", a SHOULD rule that is broken.";
                      case PASS -> ", which has a caveat: a less likely chip breaks it.";
                      default -> ", which the likeliest chip breaks.";
                    })
        .toList();
  }

  private static String ground(Certificate certificate) {
    return switch (certificate.verdict()) {
      case CONFORMANT -> "This was a full run, and no MUST rule fails.";
      case NONCONFORMANT ->
          certificate.failures(Level.MUST) == 0
              ? "A MUST rule fails. Each such failure is known from the baseline."
              : "A MUST rule fails.";
      case INCONCLUSIVE ->
          certificate.sawNoDma()
              ? "No MUST rule fails, but a driver's DMA never ran."
              : certificate.checkedNothing()
                  ? "No rule was decided."
                  : "No MUST rule fails, but not every rule could be decided.";
      case PARTIAL ->
          certificate.count(Status.NOT_RUN) > 0
              ? "No MUST rule fails, but rules were left out."
              : "No MUST rule fails, but a full run takes "
                  + certificate.fullTries()
                  + " tries a rule.";
    };
  }

  /** Returns how many rules had each outcome, such as "11 passed, 1 failed". */
  static String totals(List<RuleResult> results) {
    List<String> parts = new ArrayList<>();
    for (RuleOutcome outcome : RuleOutcome.values()) {
      int count = outcome.among(results).size();
      if (count > 0) {
        long caveats = outcome.among(results).stream().filter(RuleResult::passedWithCaveat).count();
        parts.add(
            outcome.counted(count) + (caveats == 0 ? "" : " (" + caveats + " with a caveat)"));
      }
    }
    return String.join(", ", parts);
  }

  /** Returns the labels of the profiles that were checked. Nobody chooses {@code structure}. */
  static List<String> profiles(Certificate certificate) {
    return Arrays.stream(Profile.values())
        .filter(profile -> profile != Profile.STRUCTURE && wasChecked(certificate, profile))
        .map(Profile::label)
        .toList();
  }

  static boolean wasChecked(Certificate certificate, Profile profile) {
    return results(certificate, profile).stream()
        .map(RuleOutcome::of)
        .anyMatch(RuleOutcome::wasChecked);
  }

  static List<RuleResult> results(Certificate certificate, Profile profile) {
    return certificate.rules().stream().filter(r -> r.rule().profile() == profile).toList();
  }

  /** Returns "XFER-6 blocks XFER-1 XFER-2", or nothing for a rule whose findings block no other. */
  static Optional<String> blockedBy(Rule cause, Certificate certificate) {
    String ids =
        certificate.rules().stream()
            .filter(it -> it.blockedBy() == cause)
            .map(it -> it.rule().id())
            .collect(joining(" "));
    return ids.isEmpty() ? Optional.empty() : Optional.of(cause.id() + " blocks " + ids);
  }
}

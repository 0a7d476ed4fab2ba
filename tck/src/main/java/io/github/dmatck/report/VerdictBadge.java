package io.github.dmatck.report;

import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.util.List;

/**
 * The badge that a run earns.
 *
 * @param shieldsColour the name by which shields.io knows a like colour
 */
public record VerdictBadge(String label, String message, String colour, String shieldsColour) {
  /** Returns the badge for a verdict. */
  public static VerdictBadge of(Certificate certificate) {
    List<String> profiles = RunSummary.profiles(certificate);
    Revision chip = certificate.subject().chip();
    String label =
        "dma-tck"
            + (chip == Revision.RP2040 ? "" : " " + chip)
            + (profiles.isEmpty() ? "" : " (" + String.join(", ", profiles) + ")");
    String verdict = RunSummary.verdict(certificate);
    return switch (certificate.verdict()) {
      case CONFORMANT -> new VerdictBadge(label, verdict, Badge.GREEN, "brightgreen");
      case NONCONFORMANT ->
          certificate.failures(Level.MUST) == 0
              ? new VerdictBadge(label, knownFailures(certificate), Badge.AMBER, "orange")
              : new VerdictBadge(label, verdict, Badge.RED, "red");
      case INCONCLUSIVE -> new VerdictBadge(label, verdict, Badge.AMBER, "orange");
      case PARTIAL -> new VerdictBadge(label, verdict, Badge.GREY, "lightgrey");
    };
  }

  /** Returns the picture. */
  public String svg() {
    return Badge.svg(label, message, colour);
  }

  /** Returns what an endpoint of shields.io answers. */
  public String json() throws IOException {
    record Endpoint(int schemaVersion, String label, String message, String color) {}
    return Json.of(new Endpoint(1, label, message, shieldsColour));
  }

  private static String knownFailures(Certificate certificate) {
    int count = RuleOutcome.KNOWN_FAILURE.among(certificate.rules()).size();
    return Words.count(count, "known failure");
  }
}

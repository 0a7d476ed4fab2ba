package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VerdictFilesTest {
  private static final RuleResult FAILURE = RuleResult.untried(Rule.XFER_7, Status.FAIL, "late");

  record Run(String badge, String colour, Certificate certificate) {
    @Override
    public String toString() {
      return badge;
    }
  }

  static Stream<Run> runs() {
    Certificate good = Samples.passing(1000);
    return Stream.of(
        new Run("conformant", "brightgreen", good),
        new Run("conformant", "brightgreen", but(RuleResult.untried(Rule.XFER_8, Status.FAIL, ""))),
        new Run(
            "conformant",
            "brightgreen",
            new Certificate(good.subject(), 1, 1000, 1000, good.rules(), List.of("stale"))),
        new Run("partial", "lightgrey", Samples.passing(999)),
        new Run("partial", "lightgrey", but(RuleResult.untried(Rule.XFER_7, Status.NOT_RUN, ""))),
        new Run(
            "inconclusive",
            "orange",
            but(RuleResult.untried(Rule.XFER_7, Status.INCONCLUSIVE, ""))),
        new Run("nonconformant", "red", but(FAILURE)),
        new Run("1 known failure", "orange", but(FAILURE.known("see the errata"))));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void bothBadgesNameTheProfilesAndTheVerdict(Run run) throws Exception {
    VerdictBadge badge = VerdictBadge.of(run.certificate());

    assertThat(Parsed.xml(badge.svg(), "//*[local-name()='text']"))
        .containsExactly("dma-tck (slice, transfer)", run.badge());
    assertThat(badge.svg().contains(Badge.GREEN)).isEqualTo(run.badge().equals("conformant"));
    assertThat(badge.json())
        .isEqualToIgnoringWhitespace(
            """
            {"schemaVersion": 1, "label": "dma-tck (slice, transfer)",
             "message": "%s", "color": "%s"}
            """
                .formatted(run.badge(), run.colour()));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theXmlIsRedExactlyWhenTheRunFails(Run run) throws Exception {
    String xml =
        JunitReport.of(
            run.certificate(), (rule, finding) -> rule.id(), rule -> Duration.ofMillis(1250));

    assertThat(Parsed.xml(xml, "//failure | //error").isEmpty())
        .isEqualTo(run.certificate().exitStatus() == 0);
    assertThat(
            Parsed.xml(
                xml,
                "//*[@tests != count(.//testcase) or @failures != count(.//failure)"
                    + " or @errors != count(.//error) or @skipped != count(.//skipped)]"))
        .isEmpty();
    assertThat(Parsed.xml(xml, "/testsuites/@skipped | //*[@name and not(@time | @value)]"))
        .isEmpty();
    assertThat(Parsed.xml(xml, "//testsuite[@name = 'dma-tck.buffer']/@time"))
        .containsExactly("5.000");
  }

  @Test
  void checkingNothingIsAnError() throws Exception {
    Certificate empty = new Certificate(Samples.mixed().subject(), 1, 1000, 1000, List.of());

    assertThat(
            Parsed.xml(
                JunitReport.of(
                    empty, (rule, finding) -> rule.id(), rule -> Duration.ofMillis(1250)),
                "//error/@message"))
        .containsExactly("No rule was decided.");
    assertThat(VerdictBadge.of(empty).svg()).contains("dma-tck: inconclusive");
  }

  @Test
  void eachReportTellsFailuresAndHowToReplayThem() throws IOException {
    for (String report : reports(Samples.mixed())) {
      assertThat(report)
          .containsSubsequence(
              "The DMA wrote dst[0].",
              "writes take 3 cycles",
              "acme/dma.rs:88",
              "after abort returned",
              "Usual cure",
              "replay XFER-7");
    }
  }

  @Test
  void eachReportTellsWhatTheBaselineDid() throws IOException {
    Certificate known = but(FAILURE.known("see the errata"));
    Certificate stale =
        new Certificate(known.subject(), 1, 1000, 1000, known.rules(), List.of("Remove XFER-1."));

    assertThat(reports(stale))
        .allSatisfy(report -> assertThat(report).contains("see the errata", "Remove XFER-1."));
    assertThat(JsonReport.of(stale))
        .contains("\"knownReason\": \"see the errata\"", "Remove XFER-1.");
  }

  @Test
  void thePageFoldsProfilesThatTheSubjectLacks() throws IOException {
    assertThat(HtmlReport.of(Samples.passing(1000), (rule, finding) -> rule.id()))
        .contains(
            "Profiles that the subject lacks: buffer, lease, process, stream, serial.",
            "SLICE-1",
            "ARCH-1")
        .doesNotContain("BUF-1", "Findings");
  }

  private static List<String> reports(Certificate certificate) throws IOException {
    return List.of(
        HtmlReport.of(certificate, VerdictFilesTest::replay),
        JunitReport.of(certificate, VerdictFilesTest::replay, rule -> Duration.ofMillis(1250)),
        MarkdownSummary.of(certificate, VerdictFilesTest::replay));
  }

  private static String replay(Rule rule, int finding) {
    return "replay " + rule.id();
  }

  private static Certificate but(RuleResult result) {
    Certificate good = Samples.passing(1000);
    List<RuleResult> results =
        good.rules().stream().map(r -> r.rule() == result.rule() ? result : r).toList();
    return new Certificate(good.subject(), 1, 1000, 1000, results);
  }
}

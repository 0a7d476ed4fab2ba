package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.certify.Run;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.report.ConsoleReport;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.stored.Baseline;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With its baseline, a published HAL can gate a merge. {@link RealHalsPageTest} has seed 1. */
@Tag("firmware")
class RealHalsGateTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  @ParameterizedTest
  @CsvSource({"rp2040-hal, 2", "rp2040-hal, 3", "embassy-rp, 2", "embassy-rp, 3"})
  void unchangedHalExitsWithZero(String project, int seed) {
    Certificate certificate =
        certify(
            project,
            FirmwareSubject.load(elf(project)),
            List.of(Rule.values()),
            new Settings(seed, Settings.DEFAULT_TRIES));

    assertThat(certificate.baselineProblems()).isEmpty();
    assertThat(certificate.exitStatus()).as(ConsoleReport.verdictOn(certificate)).isZero();
  }

  /** The baseline lists STREAM-1, but only as resting on a guess. */
  @ParameterizedTest
  @CsvSource({
    "rp2040-hal, single_buffer.rs:130 inverted the branch, XFER_7",
    "rp2040-hal, single_channel.rs:229 dropped the store, STREAM_1",
    "embassy-rp, dma.rs:272 inverted the branch, XFER_9"
  })
  void seededFaultExitsWithOne(String project, String fault, Rule rule, @TempDir Path folder)
      throws IOException, ElfException {
    Change change =
        FirmwareSubject.load(elf(project)).code().changesReachedBy(address -> true).stream()
            .filter(it -> (it.file() + ":" + it.line() + " " + it.words()).endsWith("/" + fault))
            .findAny()
            .orElseThrow();
    FirmwareSubject faulty = new PatchedAdapter(elf(project)).apply(change).loadFrom(folder);

    Certificate certificate = certify(project, faulty, List.of(rule), new Settings(1, 100));

    assertThat(certificate.rules())
        .filteredOn(it -> it.status() == Status.FAIL)
        .extracting(RuleResult::rule)
        .contains(rule);
    assertThat(certificate.exitStatus()).isOne();
  }

  private static Path elf(String project) {
    return FirmwareBuilds.elf("src/it/" + project);
  }

  private static Certificate certify(
      String project, FirmwareSubject subject, List<Rule> rules, Settings settings) {
    Baseline baseline = Baseline.read(ROOT.resolve("src/it/" + project + "/baseline.txt"));
    Run run = new Run(settings, null);
    new Certifier(subject, settings)
        .checkAll(rules, result -> run.add(result, Duration.ZERO, Revision.RP2040, List.of()));
    return run.finish(
        new Identity(subject.name(), subject.sha256(), subject.chip().revision(), Map.of()),
        baseline);
  }
}

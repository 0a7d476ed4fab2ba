package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.certify.Run;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.stored.Baseline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Adapters that were compiled for a release, each with a text file of what the kit said of it.
 * Never rebuild or edit one: if this fails, the kit has broken every adapter like it.
 */
class CompiledAdaptersTest {
  private static final Path FOLDER = Gcc.ROOT.resolve("tck/src/test/resources/compatibility");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v1/adapters/c-hal",
        "v1/adapters/c-hal-early-abort",
        "v1/adapters/rust-driver",
        "v2/adapters/spi-program",
        "v2/adapters/endless-stream"
      })
  void getsItsVerdictAndDeclarations(String name) throws IOException {
    assertJudgedAs(name, FOLDER.resolve(name + ".elf"));
  }

  /** A later kit may have more to say, or see that a failure blocks a rule that passed. */
  static void assertJudgedAs(String name, Path elf) throws IOException {
    FirmwareSubject subject = FirmwareSubject.load(elf);
    Settings settings = new Settings(1, Settings.DEFAULT_TRIES, Settings.Depth.QUICK);
    Certifier certifier = new Certifier(subject, settings);
    Run run = new Run(settings, null);
    certifier.checkAll(
        List.of(Rule.values()),
        result -> run.add(result, Duration.ZERO, Revision.RP2040, List.of()));
    Identity identity =
        new Identity(
            subject.name(), subject.sha256(), subject.chip().revision(), certifier.declarations());
    Certificate certificate = run.finish(identity, Baseline.NONE);

    List<String> said = new ArrayList<>();
    said.add("name " + subject.name());
    said.add("verdict " + certificate.verdict());
    certifier
        .declarations()
        .forEach(
            (profile, choices) ->
                choices.forEach((key, value) -> said.add(profile + " " + key + " " + value)));
    for (RuleResult result : certificate.rules()) {
      said.add(
          result.rule().id()
              + " "
              + (certificate.isCovered(result) ? Status.PASS : result.status()));
    }

    assertThat(said).containsAll(Files.readAllLines(FOLDER.resolve(name + ".txt")));
  }
}

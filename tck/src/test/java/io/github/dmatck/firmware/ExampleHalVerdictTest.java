package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The HAL in C is correct, so any failure here is a false alarm. */
@Tag("firmware")
class ExampleHalVerdictTest {
  private static final List<Rule> RULES =
      PatchedAdapter.PROFILES.stream().flatMap(profile -> profile.rules().stream()).toList();

  @ParameterizedTest(name = "-O{0}")
  @ValueSource(strings = {"0", "2"})
  void passesEveryRuleThatApplies(String level) {
    Path elf = FirmwareBuilds.elf("src/it/c-hal", "--opt-level", level);

    List<RuleResult> results =
        new Certifier(FirmwareSubject.load(elf), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(RULES, result -> {});

    assertThat(results)
        .filteredOn(it -> it.status() != Status.PASS && it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + ": " + it.message())
        .isEmpty();
    // These are about destructors, fence instructions, interrupts, errors, releases, progress,
    // kept views, endless streams, rings and samples.
    assertThat(results)
        .filteredOn(it -> it.status() == Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id())
        .containsExactly(
            "BUF-3",
            "LEASE-6",
            "LEASE-7",
            "XFER-4",
            "XFER-8",
            "XFER-9",
            "XFER-16",
            "XFER-17",
            "XFER-18",
            "XFER-19",
            "XFER-20",
            "XFER-21",
            "PROC-10",
            "STREAM-6",
            "STREAM-7",
            "STREAM-9",
            "STREAM-10",
            "STREAM-11",
            "STREAM-12");
  }
}

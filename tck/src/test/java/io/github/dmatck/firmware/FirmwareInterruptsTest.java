package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An interrupt-driven driver in C, correct unless a macro gives it a defect. */
@Tag("firmware")
class FirmwareInterruptsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-DLINE=0", "-DLINE=1 -O0"})
  void correctDriverPassesOnEitherLine(String flags) throws IOException {
    List<RuleResult> results =
        new Certifier(driver(flags), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(Profile.TRANSFER.rules(), result -> {});

    // These are about fence instructions, destructors, scopes, releases, progress and the RP2350.
    assertThat(results)
        .filteredOn(it -> it.status() != Status.PASS)
        .extracting(it -> it.rule().id() + " " + it.status())
        .as("%s", results.stream().map(RuleResult::message).toList())
        .containsExactly(
            "XFER-4 NOT_APPLICABLE",
            "XFER-9 NOT_APPLICABLE",
            "XFER-11 NOT_APPLICABLE",
            "XFER-18 NOT_APPLICABLE",
            "XFER-20 NOT_APPLICABLE",
            "XFER-21 NOT_APPLICABLE");
  }

  @Test
  void completionOfLeakedTransferIsNotTakenForTheNextOnes() throws IOException {
    RuleResult result =
        new Certifier(driver("-DLINE=0 -DLEAKS_ON_CLOSE"), new Settings(1, Settings.DEFAULT_TRIES))
            .check(Rule.XFER_14);

    assertThat(result.status()).as(result.message()).isEqualTo(Status.PASS);
  }

  @Test
  void sweepAloneFindsTheHandlersRace() throws IOException {
    RuleResult result =
        new Certifier(driver("-DLINE=0 -DCLEARS_UNSET_FLAGS"), new Settings(1, 1))
            .check(Rule.XFER_17);

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.message()).contains("never signalled");
    assertThat(result.effort().hazards()).isOne();
    assertThat(result.counterexample().scenario().schedule()).isEqualTo(Schedule.FASTEST);
  }

  @Test
  void flagLeftByAbortIsFound() throws IOException {
    RuleResult result =
        new Certifier(
                driver("-DLINE=0 -DABORT_KEEPS_FLAG"), new Settings(1, Settings.DEFAULT_TRIES))
            .check(Rule.XFER_8);

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.message()).contains("cut short");
  }

  @Test
  void flagThatIsNeverClearedFailsOnlyTheRuleOnInterrupts() throws IOException {
    Defect storm =
        new Defect(driver("-DLINE=0 -DSKIPS_LAST_CHANNEL"), Rule.XFER_17, "repeats for ever");

    storm.assertCaught();
    storm.assertIsTheOnlyFinding();
  }

  @Test
  void signalOnUnusedChannelIsFound() throws IOException {
    RuleResult result =
        new Certifier(driver("-DLINE=0 -DFIRST_CHANNEL=12"), new Settings(1, 1))
            .check(Rule.XFER_17);

    assertThat(result.status()).isNotEqualTo(Status.PASS);
    assertThat(result.message()).contains("signalled channel 12, where nothing was started");
  }

  private FirmwareSubject driver(String flags) throws IOException {
    String arguments =
        flags
            + " -std=c11 -Isrc/it/c-hal src/it/c-hal/hal/dma.c"
            + " tck/src/test/c/interrupt-driver.c";
    return FirmwareSubject.load(
        Gcc.build(folder.resolve("driver.elf"), List.of(arguments.split(" "))));
  }
}

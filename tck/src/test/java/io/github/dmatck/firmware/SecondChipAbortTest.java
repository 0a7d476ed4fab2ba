package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rule that only an RP2350's firmware can meet. */
@Tag("firmware")
class SecondChipAbortTest {
  @TempDir Path folder;

  @Test
  void driverThatDisablesItsChannelFirstPassesWithNoCaveat() throws IOException {
    List<RuleResult> results =
        new Certifier(driver("-O2"), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(List.of(Rule.XFER_7, Rule.XFER_21), result -> {});

    assertThat(results).extracting(RuleResult::status).containsExactly(Status.PASS, Status.PASS);
    assertThat(results).flatExtracting(RuleResult::caveats).isEmpty();
  }

  @Test
  void abortOfAnEnabledChannelIsTheOnlyFinding() throws IOException {
    Defect defect =
        new Defect(driver("-DABORTS_WHILE_ENABLED"), Rule.XFER_21, "with its EN bit set");

    defect.assertCaught();
    defect.assertIsTheOnlyFinding();
  }

  private FirmwareSubject driver(String flag) throws IOException {
    List<String> arguments = List.of(flag, "-mcpu=cortex-m33", "tck/src/test/c/rp2350-driver.c");
    return FirmwareSubject.load(Gcc.build(folder.resolve("driver.elf"), arguments));
  }
}

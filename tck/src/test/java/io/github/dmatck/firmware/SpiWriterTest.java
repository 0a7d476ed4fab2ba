package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("firmware")
class SpiWriterTest {
  @TempDir Path folder;

  @Test
  void correctDriverPasses() throws IOException {
    assertThat(
            new Certifier(build("-O2"), new Settings(1, 200))
                .checkAll(Profile.SERIAL.rules(), it -> {}))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + " " + it.status() + it.message())
        .containsExactly("SERIAL-1 PASS", "SERIAL-3 PASS", "SERIAL-8 PASS", "SERIAL-9 PASS");
  }

  @ParameterizedTest
  @CsvSource({
    "SENDS_MSB_FIRST, SERIAL_1, write sent",
    "STORES_THROUGH_NULL, SERIAL_1, null pointer",
    "NEVER_SELECTS, SERIAL_9, is not low",
    "DESELECTS_EARLY, SERIAL_9, chip select"
  })
  void defectIsOneFindingOnEverySeed(String macro, Rule rule, String message) throws IOException {
    new Defect(build("-D" + macro), rule, message).assertCaught();
  }

  private FirmwareSubject build(String flag) throws IOException {
    return FirmwareSubject.load(
        Gcc.build(
            folder.resolve("driver.elf"), List.of(flag, "-g0", "tck/src/test/c/spi-writer.c")));
  }
}

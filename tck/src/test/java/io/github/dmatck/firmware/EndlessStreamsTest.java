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
class EndlessStreamsTest {
  @TempDir Path folder;

  @Test
  void correctDriverPasses() throws IOException {
    assertThat(
            new Certifier(build("-O2"), new Settings(1, 300))
                .checkAll(Profile.STREAM.rules(), it -> {}))
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + " " + it.status() + it.message())
        .containsExactly(
            "STREAM-1 PASS", "STREAM-2 PASS", "STREAM-4 PASS", "STREAM-6 PASS", "STREAM-7 PASS");
  }

  @ParameterizedTest
  @CsvSource({
    "REARMS_RUNNING_BUFFER, STREAM_6, .",
    "STOP_RACES_WITH_HANDLER, STREAM_6, .",
    "TAKES_MISALIGNED_RING, STREAM_7, outside the ring",
    "CHECKS_ONLY_BEFORE_COPY, STREAM_7, overwritten words"
  })
  void defectIsOneFindingOnEverySeed(String macro, Rule rule, String message) throws IOException {
    Defect defect = new Defect(build("-D" + macro), rule, message);

    defect.assertCaught();
    defect.assertIsTheOnlyFinding();
  }

  private FirmwareSubject build(String flag) throws IOException {
    return FirmwareSubject.load(
        Gcc.build(
            folder.resolve("driver.elf"), List.of(flag, "-g0", "tck/src/test/c/endless-stream.c")));
  }
}

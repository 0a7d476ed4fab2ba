package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drivers in C and Rust that use what a transfer table can declare besides start and wait. */
@Tag("firmware")
class DeclaredFirmwareTest {
  @TempDir Path folder;

  @Test
  void driverInC() throws IOException {
    assertThat(inapplicableTo(inC("-DCORRECT")))
        .containsExactly(
            Rule.XFER_4,
            Rule.XFER_5,
            Rule.XFER_9,
            Rule.XFER_11,
            Rule.XFER_12,
            Rule.XFER_14,
            Rule.XFER_15,
            Rule.XFER_21);
  }

  @Test
  void driverInRust() {
    Path elf = FirmwareBuilds.elf("tck/src/test/rust", "--example", "declared");

    assertThat(inapplicableTo(FirmwareSubject.load(elf)))
        .containsExactly(
            Rule.XFER_4,
            Rule.XFER_8,
            Rule.XFER_11,
            Rule.XFER_12,
            Rule.XFER_14,
            Rule.XFER_15,
            Rule.XFER_16,
            Rule.XFER_17,
            Rule.XFER_19,
            Rule.XFER_21);
  }

  @ParameterizedTest
  @CsvSource({
    "-DKEEPS_FLAG, XFER_18, its flag is set",
    "-DLEAKS_STATUS, XFER_17, met no bus error",
    "-DUNDECLARED, XFER_1, declare its routes as .memory-to-peripheral. "
  })
  void defectIsOneFindingOnEverySeed(String flag, Rule rule, String message) throws IOException {
    Defect defect = new Defect(inC(flag), rule, message);

    defect.assertCaught();
    defect.assertIsTheOnlyFinding();
  }

  /** Asserts that every other rule passes. */
  private static List<Rule> inapplicableTo(FirmwareSubject subject) {
    List<RuleResult> results =
        new Certifier(subject, new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(Profile.TRANSFER.rules(), result -> {});
    assertThat(results)
        .filteredOn(it -> it.status() != Status.PASS && it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + ": " + it.message())
        .isEmpty();
    return results.stream()
        .filter(it -> it.status() == Status.NOT_APPLICABLE)
        .map(RuleResult::rule)
        .toList();
  }

  private FirmwareSubject inC(String flag) throws IOException {
    List<String> arguments =
        List.of(
            flag,
            "-std=c11",
            "-Isrc/it/c-hal",
            "src/it/c-hal/hal/dma.c",
            "tck/src/test/c/allocating-driver.c");
    return FirmwareSubject.load(Gcc.build(folder.resolve("driver.elf"), arguments));
  }
}

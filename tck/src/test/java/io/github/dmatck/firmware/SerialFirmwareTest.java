package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.serial.SerialStep;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.spi.SerialCall.Operation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only firmware can get wrong: its pins, and the promises of the standard traits. */
@Tag("firmware")
class SerialFirmwareTest {
  private static final Settings SETTINGS = new Settings(1, 100);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-DPINS=0 | SERIAL_1 | SPI1 had none for SCK (GPIO 10, 14 or 26) or for TX (GPIO 11,",
        "-DPINS=0x1800 | SERIAL_1 | none for SCK (GPIO 10, 14 or 26), so",
        "-DPINS=0x1400 | SERIAL_1 | none for TX (GPIO 11, 15 or 27), so",
        "-DPINS=0x0C00 | SERIAL_2 | none for RX (GPIO 8, 12, 24 or 28), so",
        "-DPINS=0x001C | SERIAL_1 | SPI1 had none",
        "-DPINS=0x1000 -DONLY=DMA_TCK_SERIAL_READ | SERIAL_2 | none for SCK",
        "-DPINS=0x1800 -DPINS_LEFT=1 | SERIAL_1 | none for SCK",
        "-DUART -DPINS=0x20 | SERIAL_1 | UART1 had none for TX (GPIO 4, 8, 20 or 24), so",
        "-DUART -DPINS=0x10 | SERIAL_2 | UART1 had none for RX (GPIO 5, 9, 21 or 25), so"
      })
  void missingPinIsOneFinding(String flags, Rule rule, String message) throws IOException {
    assertThat(inC(flags))
        .filteredOn(RuleResult::failed)
        .singleElement()
        .satisfies(
            it -> {
              assertThat(it.rule()).isEqualTo(rule);
              assertThat(it.findings()).hasSize(1);
              assertThat(it.message()).contains(message);
              assertThat(it.findings().get(0).cure()).contains("FUNCSEL");
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-DPINS=0x1C00",
        "-DPINS=0x1C000000 -DPINS_PER_CALL",
        "-DPINS=0x0C00 -DONLY=DMA_TCK_SERIAL_WRITE|DMA_TCK_SERIAL_FLUSH",
        "-DPINS=0x1400 -DONLY=DMA_TCK_SERIAL_READ",
        "-DPINS=0 -DPINS_LEFT=1",
        "-DPINS=0x1C00 -DDMA_FROM=32",
        "-DUART -DPINS=0x300 -DDMA_FROM=32",
        "-DUART -DPINS=0x300 -DGIVES_UP_IF=!HAS_WORD"
      })
  void driverWithThePinsThatItNeedsPasses(String flags) throws IOException {
    assertThat(inC(flags))
        .extracting(RuleResult::status)
        .containsOnly(Status.PASS, Status.NOT_APPLICABLE);
  }

  @Test
  void readThatNeverGivesAWordFails() throws IOException {
    assertThat(inC("-DUART -DPINS=0x300 -DGIVES_UP_IF=true"))
        .filteredOn(RuleResult::failed)
        .singleElement()
        .satisfies(it -> assertThat(it.message()).contains("says that it moved none"));
  }

  @ParameterizedTest
  @CsvSource({"i2c, PASS", "hasty-i2c, FAIL"})
  void i2cBehindItsTraitsMustWaitForTheStop(String example, Status status) {
    Certifier certifier = behindTraits(example);

    assertThat(certifier.check(Rule.SERIAL_10).status()).isEqualTo(status);
    assertThat(certifier.declarations().toString()).contains("i2c0, block", "i2c0, futures");
  }

  @Test
  void brokenPromisesOfTheTraitsAreFound() {
    assertThat(behindTraits("broken-traits").checkAll(Profile.SERIAL.rules(), it -> {}))
        .filteredOn(RuleResult::failed)
        .map(it -> it.findings().get(0).id())
        .containsExactly("SERIAL-8/spi-empty+uart-short-read.hang");
  }

  @ParameterizedTest
  @CsvSource({
    "0, WRITE, 0, 0, a length of 0 was refused",
    "1, TRANSFER, 0, 0, a length of 0 was refused",
    "2, READ, 2, 1, must return once a byte is there",
    "3, READ, 2, 1, must return once a byte is there"
  })
  void eachTraitIsHeldToItsPromise(
      int driver, Operation operation, int words, int otherWords, String message) {
    Scenario scenario =
        new Scenario(
            List.of(
                new SerialStep.Open(driver, 7_812_500),
                new SerialStep.Perform(operation, words, otherWords, SerialStep.FOR_EVER)),
            Schedule.FASTEST);

    RuleResult broken = behindTraits("broken-traits").replay(Rule.SERIAL_8, scenario);

    assertThat(broken.status()).isEqualTo(Status.FAIL);
    assertThat(broken.message()).contains(message);
    assertThat(behindTraits("traits").replay(Rule.SERIAL_8, scenario).status())
        .isEqualTo(Status.PASS);
  }

  private static Certifier behindTraits(String example) {
    Path elf = FirmwareBuilds.elf("tck/src/test/rust", "--example", example);
    return new Certifier(FirmwareSubject.load(elf), SETTINGS);
  }

  private List<RuleResult> inC(String flags) throws IOException {
    List<String> arguments = List.of((flags + " tck/src/test/c/serial-driver.c").split(" "));
    FirmwareSubject subject = FirmwareSubject.load(Gcc.build(folder.resolve("a.elf"), arguments));
    return new Certifier(subject, SETTINGS).checkAll(Profile.SERIAL.rules(), it -> {});
  }
}

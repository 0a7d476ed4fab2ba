package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Seeds;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A faulty program's name begins with the duty that it breaks, and it marks where that shows. */
@Tag("firmware")
class DutiesTest {
  static List<String> faulty() throws IOException {
    return Programs.named("(c|rust)-use.*");
  }

  static List<String> idioms() throws IOException {
    return Programs.named("(c|rust)-idiom-.*");
  }

  static List<String> waits() throws IOException {
    return Programs.named("c-waits-.*");
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void faultIsOneErrorAtItsLinesOnEverySeed(String name) throws IOException {
    Program program = Program.load(Programs.elf(name));
    String duty = name.replaceFirst(".*?-use(\\d+)-.*", "USE-$1");
    List<String> marked = Programs.linesWith(name, "// expect " + duty);
    assertThat(marked).isNotEmpty();

    for (int seed : Seeds.due()) {
      ProgramResult result = Programs.run(program, Programs.BARE, seed, 3).result();

      assertThat(result.findings())
          .as("seed %d", seed)
          .singleElement()
          .satisfies(
              finding -> {
                assertThat(finding.clause().id()).isEqualTo(duty);
                assertThat(!finding.isWarning()).isTrue();
                assertThat(finding.sides())
                    .flatMap(Finding.Side::stack)
                    .map(place -> place.line().replaceFirst(".*/", ""))
                    .containsAll(marked);
              });
      assertThat(result.exitStatus()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "timed-wait, only time orders",
    "untold-core, 'core 1 saw that, and never told it'",
    "two-channels, order the two channels",
    "late-start, started only after the store",
    "scanned-lines, sent again and again",
    "field-with-checksum, ends just where a later field does"
  })
  void doubtfulPatternIsOneWarning(String name, String message) {
    for (String level : List.of("O0", "O2")) {
      ProgramResult result =
          Programs.run("c-warns-" + name + "-" + level, Programs.BARE, 20).result();

      assertThat(result.findings())
          .allMatch(Finding::isWarning)
          .extracting(Finding::message)
          .singleElement()
          .asString()
          .contains(message);
      assertThat(result.timings()).isEqualTo(20);
      assertThat(result.ended()).isEqualTo(Ending.Kind.SUCCESS);
    }
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void idiomIsNoFinding(String name) {
    Setup wired = new Setup(0.08, List.of("7:4"), "", List.of(), List.of(), List.of("0:0x3c"), 1);

    ProgramResult result = Programs.run(name, wired, 20).result();

    assertThat(result.findings()).isEmpty();
    assertThat(result.transfers()).isPositive();
    assertThat(result.timings()).isEqualTo(20);
    assertThat(result.ended()).isEqualTo(Ending.Kind.SUCCESS);
  }

  @ParameterizedTest
  @MethodSource("waits")
  void waitThatMayStillEndIsNoFinding(String name) {
    ProgramResult result = Programs.run(name, Programs.BARE, 3).result();

    assertThat(result.findings()).isEmpty();
    assertThat(result.ended()).isEqualTo(Ending.Kind.TIME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adc_fifo_dma", "mem_to_mem_dma", "pio_dma", "spi_dma", "uart_dma"})
  void shippedExamplesRaiseNoAlarm(String name) {
    Setup setup = new Setup(1.5, List.of("7:4"), "hello", List.of(), List.of(), List.of(), 1);

    ProgramResult result = Programs.run("hal-example-" + name, setup, 3).result();

    assertThat(result.findings()).isEmpty();
    assertThat(result.transfers()).isPositive();
    assertThat(result.ended()).isEqualTo(Ending.Kind.TIME);
  }
}

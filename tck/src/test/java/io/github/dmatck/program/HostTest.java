package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a debug probe's host would do for a program: show its output, and judge its tests. */
@Tag("firmware")
class HostTest {
  @TempDir Path folder;

  /** These programs have no real log, so the decoder is either missing or fails. */
  @ParameterizedTest
  @CsvSource({
    "host-rtt-channels, on the first channel|on the third channel",
    "host-defmt-semihosting, plain text"
  })
  void onlyTheLogGoesToTheDecoder(String name, String lines) {
    Programs.Run run = Programs.run("c-" + name + "-O2", Programs.BARE, 1);

    assertThat(run.lines()).contains(lines.split("\\|")).noneMatch(line -> line.contains("frames"));
    assertThat(run.result().notes()).anyMatch(note -> note.contains("defmt-print"));
  }

  @Test
  void rdimonPrintsToBothStreams() {
    assertThat(Programs.run("c-host-rdimon-O2", Programs.BARE, 1).lines())
        .startsWith("to standard error", "to standard output, 42");
  }

  @Test
  void rttIsFoundInStrippedFile() throws Exception {
    Program program = stripped("c-host-rtt-O2", "--strip-all");

    assertThat(Programs.run(program, Programs.BARE, 1, 1).lines()).contains("hello over RTT");
  }

  @ParameterizedTest
  @CsvSource({"--discard-all, true", "--strip-debug, false", "--strip-all, false"})
  void lossOfLocalSymbolsIsSeen(String option, boolean isSeen) throws Exception {
    assertThat(stripped("c-use1-static-O2", option).symbols().lacksLocalSymbols())
        .isEqualTo(isSeen);
  }

  @ParameterizedTest
  @CsvSource({
    "is_too_slow, HANG, within its timeout of 1 s",
    "is_in_time, SUCCESS, succeeded",
    "panics, SUCCESS, panicked",
    "faults, FAILURE, not the panic",
    "stops_at_a_breakpoint, FAILURE, not the panic",
    "returns_an_error, FAILURE, not the panic"
  })
  void attributesOfTestAreHonoured(String name, Ending.Kind kind, String words) {
    for (String level : List.of("O0", "O3")) {
      ProgramResult result =
          Programs.run("rust-host-attributes-" + level, Programs.BARE, 1).result();

      assertThat(result.tests())
          .filteredOn(test -> test.name().equals("tests::" + name))
          .singleElement()
          .satisfies(
              test -> assertThat(test.ending().kind()).isEqualTo(kind),
              test -> assertThat(test.ending().message()).contains(words));
    }
  }

  private Program stripped(String name, String option) throws Exception {
    Path file = folder.resolve("stripped.elf");
    String whole = Programs.elf(name).toString();
    Process strip =
        new ProcessBuilder("arm-none-eabi-strip", option, "-o", file.toString(), whole).start();
    assertThat(strip.waitFor()).isZero();
    return Program.load(file);
  }
}

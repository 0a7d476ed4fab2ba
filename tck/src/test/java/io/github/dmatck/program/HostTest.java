package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.dmatck.finding.Place;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import java.nio.file.Files;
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

  @Test
  void inlinedFunctionOfTheSdkHasItsNameAndIsNotTheUsers() throws Exception {
    Path header =
        Files.createDirectories(folder.resolve("hardware_dma/include/hardware")).resolve("dma.h");
    Files.writeString(header, "static inline void dma_start() { asm volatile(\"sev\"); }");
    Path source =
        Files.writeString(
            folder.resolve("app.cpp"),
            "#include \"" + header + "\"\nint main() { asm volatile(\"nop\"); dma_start(); }");
    Path elf = folder.resolve("app.elf");
    execute(
        "arm-none-eabi-g++",
        "-mcpu=cortex-m0plus",
        "-O2",
        "-g",
        "-nostdlib",
        "-Wl,-emain,-Ttext=0x10000000",
        "-o",
        elf.toString(),
        source.toString());

    assertThat(new Symbols(ElfFile.parse(Files.readAllBytes(elf))).places(List.of(0x1000_0002)))
        .extracting(Place::function, Place::own)
        .containsExactly(tuple("dma_start", false), tuple("main", true));
  }

  @Test
  void almostMillionSymbolsFitInTheLaunchersHeap() throws Exception {
    StringBuilder text = new StringBuilder(".word 0x20001000, 0x10000009\n");
    text.append("movs r0, #0x18\n ldr r1, =0x20026\n bkpt 0xAB\n.ltorg\n");
    for (int n = 0; n < 990_000; n++) {
      String name = "one_of_many_symbols_" + n;
      text.append(".type " + name + (n % 2 == 0 ? ", %object\n" : ", %function\n"));
      text.append(name + ": .space 2\n.size " + name + ", 2\n");
    }
    Path source = Files.writeString(folder.resolve("many.s"), text);
    String elf = folder.resolve("many.elf").toString();
    execute(
        "arm-none-eabi-gcc",
        "-mcpu=cortex-m0plus",
        "-nostdlib",
        "-Wl,-e0,-Ttext=0x10000000",
        "-o",
        elf,
        source.toString());

    execute(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx256m",
        "-Xmn32m",
        "-XX:+UseSerialGC",
        "-cp",
        System.getProperty("java.class.path"),
        "io.github.dmatck.cli.Main",
        "run",
        elf,
        "--out",
        folder.toString());
  }

  private static void execute(String... command) throws Exception {
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  private Program stripped(String name, String option) throws Exception {
    Path file = folder.resolve("stripped.elf");
    execute("arm-none-eabi-strip", option, "-o", file.toString(), Programs.elf(name).toString());
    return Program.load(file);
  }
}

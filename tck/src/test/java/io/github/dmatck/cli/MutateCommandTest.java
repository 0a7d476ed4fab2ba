package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.FirmwareBuilds;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.firmware.Gcc;
import io.github.dmatck.firmware.HalCode;
import io.github.dmatck.mutation.SourceFilter;
import io.github.dmatck.report.Badge;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("firmware")
class MutateCommandTest {
  private static final String PROJECT = "src/it/c-hal";

  private final StringWriter said = new StringWriter();

  @TempDir Path folder;

  @ParameterizedTest(name = "-O{0}")
  @ValueSource(strings = {"0", "2"})
  void mutatesTheHalAndNothingElse(String level) {
    assertThat(FirmwareSubject.load(elf(level)).code().changesReachedBy(address -> true))
        .extracting(Change::file)
        .contains("hal/dma.c", "hal/lease.c")
        .allMatch(file -> file.startsWith("hal/"));
  }

  @Test
  void writesTheSameScoreEachTime() throws IOException {
    run("certify", elf("2"), "--rule", "XFER-1", "--tries", "5");

    assertThat(run("mutate", elf("2"), "--only", "hal/dma.c", "--tries", "10")).isZero();
    String first = Files.readString(folder.resolve("mutation.json"));
    run("mutate", elf("2"), "--only", "hal/dma.c", "--tries", "10");

    assertThat(folder.resolve("mutation.json")).hasContent(first);
    assertThat(first)
        .containsPattern("\"KILLED\": [1-9]")
        .containsPattern("\"SURVIVED\": [1-9]")
        .contains("\"RUN_ERROR\": 0", "\"file\": \"hal/dma.c\"")
        .doesNotContain("lease.c", "\"source\": \"\"");
    assertThat(said.toString()).doesNotContain("unchanged firmware");
    assertThat(folder.resolve("mutation.svg"))
        .content()
        .contains("DMA mutants killed")
        .doesNotContain(", but");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Mutation score: ", "<h3>Survived</h3>", "the first rule that killed it");
  }

  @Test
  void leavesTheReportOfOtherFirmwareAlone() {
    run("certify", elf("0"), "--rule", "XFER-1", "--tries", "5");

    assertThat(run("mutate", elf("2"), "--only", "hal/lease.c", "--tries", "10")).isZero();

    assertThat(folder.resolve("mutation.json")).exists();
    assertThat(folder.resolve("report.html")).content().doesNotContain("Mutation score: ");
  }

  @ParameterizedTest
  @CsvSource({
    "--only, wrap, matches none of the HAL's files",
    "--only, [, is no glob",
    "--tries, 0, at least 1",
    "--tries, many, --tries"
  })
  void badCallLeavesNoScore(String option, String value, String complaint) throws IOException {
    Path stale =
        Files.writeString(
            folder.resolve("mutation.svg"), Badge.svg("DMA mutants killed", "100%", Badge.GREEN));

    assertThat(run("mutate", elf("2"), option, value)).isEqualTo(2);
    assertThat(said.toString()).contains(complaint);
    assertThat(stale).doesNotExist();
  }

  @Test
  void takesTheDriverInTheAdaptersFileWithoutItsSetUp() throws IOException {
    assertThat(run("mutate", built("spi-writer.c", "-O2"), "--tries", "10")).isZero();

    assertThat(folder.resolve("mutation.json"))
        .content()
        .containsPattern("\"killed\": [1-9]")
        .doesNotContain("open_port", "perform");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O2"})
  void canBeAimedAtOneFunction(String level) throws IOException {
    HalCode code = FirmwareSubject.load(built("serial-driver.c", level, "-DPINS=0x1C00")).code();

    assertThat(SourceFilter.select(code, List.of("select_pins")))
        .extracting(Change::function)
        .containsOnly("select_pins");
  }

  @Test
  void listsSafeLeaksApart() throws IOException {
    Path elf = built("owning-buffer.cpp", "-O0", "-fno-exceptions");

    assertThat(run("mutate", elf, "--only", "Box::*", "--tries", "20")).isZero();

    assertThat(said.toString()).containsPattern("Safe leaks.*\\R  c/owning-buffer.cpp");
  }

  @Test
  void showsProgressThroughAPipeAndKeepsWhatAnInterruptLeaves() throws Exception {
    Process mutate =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "mutate",
                elf("0").toString(),
                "--tries=1000",
                "--out=" + folder)
            .redirectErrorStream(true)
            .start();
    try (BufferedReader lines = mutate.inputReader()) {
      assertThat(lines.lines().anyMatch(it -> it.matches("dma-tck: [1-9]\\d* of \\d+ mutants")))
          .isTrue();
      mutate.toHandle().destroy();

      assertThat(lines.lines()).anyMatch(it -> it.contains("The run was interrupted"));
    }
    assertThat(folder.resolve("mutation.json")).content().containsPattern("\"untried\": [1-9]");
    assertThat(folder.resolve("mutation.svg")).content().contains(", but partial");
  }

  private Path built(String source, String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.add("tck/src/test/c/" + source);
    return Gcc.build(folder.resolve("adapter.elf"), arguments);
  }

  @Test
  void needsDebugInformation() throws IOException, InterruptedException {
    Path bare = folder.resolve("bare.elf");
    Process strip =
        new ProcessBuilder("arm-none-eabi-strip", "-g", "-o", bare.toString(), elf("2").toString())
            .start();
    assertThat(strip.waitFor()).isZero();

    assertThat(run("mutate", bare)).isEqualTo(2);
    assertThat(said.toString()).contains("without debug information");
  }

  private static Path elf(String level) {
    return FirmwareBuilds.elf(PROJECT, "--opt-level", level);
  }

  private int run(String command, Path elf, String... options) {
    String[] words =
        Stream.concat(
                Stream.of(command, elf.toString(), "--out", folder.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.run(words, new Properties(), new PrintWriter(said), new PrintWriter(said));
  }
}

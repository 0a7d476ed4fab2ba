package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.FirmwareBuilds;
import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.report.Badge;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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
    assertThat(FirmwareSubject.load(elf(level)).changes())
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
        .contains("Mutation score: ", "<h3>Not killed</h3>", "the first rule that killed it");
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
    "--only, adapter/*, matches none of the HAL's files",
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

package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.firmware.Gcc;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of firmware that is not plainly good. */
@Tag("firmware")
class VerdictCommandsTest {
  private static final String SERIAL = " tck/src/test/c/serial-driver.c";
  private static final String TRANSFER =
      " -Isrc/it/c-hal src/it/c-hal/hal/dma.c tck/src/test/c/allocating-driver.c";

  @TempDir Path folder;
  private String said = "";

  @Test
  void driverThatFallsBackToPollingIsInconclusive() throws IOException {
    build("-DPINS=0x1C00 -DDMA_FROM=5000" + SERIAL);

    assertThat(run("certify --tries 50")).isEqualTo(3);
    assertThat(said).containsPattern("Verdict inconclusive: .*; the DMA never ran Report");
    assertThat(read("summary.md")).contains("a driver's DMA never ran", "'port' on SPI1");
  }

  @Test
  void strictRunFailsOnCaveat() throws IOException {
    build("-DPINS=0x1C00" + SERIAL);

    assertThat(run("certify --rule SERIAL-8 --seed 1")).isZero();
    assertThat(run("certify --rule SERIAL-8 --seed 1 --strict")).isEqualTo(1);
    assertThat(said).contains("--strict fails the run on SERIAL-8, which has a caveat", "(H14)");
    assertThat(read("junit.xml")).contains("<failure message=\"", "(H14)");
    assertThat(read("report.json")).contains("\"failsStrictRun\": true");
    assertThat(read("report.html") + read("summary.md")).contains("--strict fails the run");
  }

  @Test
  void strictRunFailsOnShouldRuleUnlessItIsKnown() throws IOException {
    build("-DKEEPS_FLAG" + TRANSFER);
    String certify = "certify --rule XFER-18 --seed 1 --tries 50";

    assertThat(run(certify)).isZero();
    assertThat(run(certify + " --strict")).isEqualTo(1);
    assertThat(said).contains("--strict fails the run on XFER-18, a SHOULD rule");
    assertThat(read("junit.xml")).contains("<failure");
    assertThat(run(certify + " --strict --write-baseline " + folder.resolve("known"))).isZero();
  }

  @Test
  void strictRunPassesDriverWithNeither() throws IOException {
    build("-DUART -DPINS=0x30" + SERIAL);

    assertThat(run("certify --tries 100 --seed 1 --strict")).isZero();
    assertThat(said).doesNotContain("strict");
  }

  @Test
  void mutateNamesTheRulesThatFailUnchanged() throws IOException {
    build("-DUART -DPINS=0x10" + SERIAL);
    run("certify --tries 5");
    String warning = "The unchanged firmware already fails certification, on SERIAL-2.";

    assertThat(run("mutate --tries 5 --only board.h")).isZero();
    assertThat(said).contains(warning);
    assertThat(read("report.html")).contains(warning);
    assertThat(read("mutation.json")).containsPattern("\"failed\": \\[\\s*\"SERIAL-2\"\\s*]");
    assertThat(read("mutation.svg")).contains("%, but nonconformant");
  }

  private void build(String arguments) throws IOException {
    Gcc.build(folder.resolve("a.elf"), List.of(arguments.split(" ")));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private int run(String command) {
    StringWriter out = new StringWriter();
    String[] words = (command + " --out " + folder + " " + folder.resolve("a.elf")).split(" ");
    int status = Main.run(words, new Properties(), new PrintWriter(out), new PrintWriter(out));
    said = out.toString().replaceAll("\\s+", " ");
    return status;
  }
}

package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.result.Setup;
import io.github.dmatck.stored.ProgramCase;
import io.github.dmatck.stored.SavedCase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The commands take the files of releases as before. If this fails, mend the code, not the files.
 */
class FrozenCommandsTest {
  private static final Path V2 =
      Path.of(System.getProperty("project.root"), "tck/src/test/resources/compatibility/v2");
  private static final Path PROGRAM = V2.resolve("program/popped-frame.elf");
  private static final Path RP2350 = V2.resolveSibling("v3/rp2350");
  private static final Path CASE = V2.resolve("program/USE-5.json");

  @TempDir Path folder;

  @Test
  void caseOfProgramIsReadWholeAndReplays() {
    assertThat(ProgramCase.read(CASE))
        .contains(
            new ProgramCase(
                Duty.USE_5,
                Revision.RP2040,
                "",
                Timing.USUAL,
                new Setup(2, List.of("7:4"), "hi", List.of(), List.of("oops"), List.of(), 1)));
    assertThat(exits(1, "replay", CASE, PROGRAM)).contains("USE-5", "popped");
  }

  @Test
  void suppressionsAreReadWhole() {
    Path file = V2.resolve("program/suppressions.txt");

    assertThat(exits(0, "run", PROGRAM, "--suppress", file, "--out", folder))
        .containsIgnoringWhitespaces("1 suppressed", "no finding of USE-4 has 'draw sprite.c:12'");
  }

  @Test
  void todaysRunJsonSaysTheSame() throws IOException {
    exits(1, "run", PROGRAM, "--seed", 1, "--out", folder);

    assertThat(facts(folder.resolve("run.json")))
        .containsSubsequence(facts(V2.resolve("program/run.json")));
  }

  @Test
  void baselineWithTagsAcceptsItsFinding() {
    Path adapter = V2.resolve("adapters/takes-misaligned-ring.elf");
    Path file = V2.resolve("baseline.txt");

    assertThat(
            exits(
                0,
                "certify",
                adapter,
                "--tries",
                100,
                "--seed",
                1,
                "--baseline",
                file,
                "--out",
                folder))
        .contains("known failure");
  }

  @Test
  void programsFilesForTheSecondChipAreReadWhole() throws IOException {
    Path program = RP2350.resolve("overruns-a-field.elf");
    Path saved = RP2350.resolve("USE-1.json");

    assertThat(saved).hasContent(ProgramCase.read(saved).orElseThrow().toJson());
    assertThat(exits(1, "replay", saved, program)).contains("USE-1", "port.received[8]");
    exits(1, "run", program, "--seed", 1, "--out", folder);
    assertThat(facts(folder.resolve("run.json")))
        .containsSubsequence(facts(RP2350.resolve("run.json")));
  }

  @ParameterizedTest
  @CsvSource({"XFER-21.json, 0, with its EN bit set", "XFER-13.json, 3, RP2350-E5"})
  void caseOfFormatThreeIsReadWholeAndReplays(String name, int status, String words) {
    Path saved = RP2350.resolve(name);

    assertThat(saved).hasBinaryContent(SavedCase.read(saved).toJson());
    assertThat(exits(status, "replay", saved, RP2350.resolve("aborts-while-enabled.elf")))
        .contains(words);
  }

  /** Leaves out the values that may change: sentences, the time and the kit's version. */
  private static List<String> facts(Path json) throws IOException {
    return Files.readAllLines(json).stream()
        .map(line -> line.replaceFirst("(?<=\"kit\"|\"seconds\"|\"notes\"):.*|: \".* .*|,$", ""))
        .toList();
  }

  private static String exits(int status, Object... arguments) {
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);

    assertThat(Main.run(words, new Properties(), out, out)).as("%s", text).isEqualTo(status);
    return text.toString();
  }
}

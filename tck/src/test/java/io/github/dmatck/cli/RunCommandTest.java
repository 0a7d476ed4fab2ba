package io.github.dmatck.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.program.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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
class RunCommandTest {
  private static final String FAULTY = Programs.elf("c-use5-popped-frame-O2").toString();
  private static final String CORRECT = Programs.elf("c-short-test-O2").toString();

  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  @Test
  void findingIsInEveryReportAndReplays() {
    Run first = run(FAULTY);

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.out())
        .containsOnlyOnce("ERROR")
        .contains("at receive (c/use5-popped-frame.c:");
    for (String file : List.of("run.json", "report.html", "junit.xml")) {
      assertThat(folder.resolve("out").resolve(file)).content().contains("USE-5");
    }
    Run again =
        main(first.out().replaceFirst("(?s).*Run it again: dma-tck ([^\n]*).*", "$1").split(" "));
    assertThat(again.status()).as(again.err()).isEqualTo(1);
    assertThat(findingOf(again)).isEqualTo(findingOf(first));
  }

  @ParameterizedTest
  @ValueSource(strings = {"c-use10-lost-request-O2", "c-use11-i2c-disabled-O2"})
  void caseHoldsItsCoresTimingAndItsDevices(String name) {
    Run first = run(Programs.elf(name).toString(), "--i2c", "0:60", "--time", "0.05");
    Run again =
        main(first.out().replaceFirst("(?s).*Run it again: dma-tck ([^\n]*).*", "$1").split(" "));
    assertThat(again.status()).as(again.out()).isEqualTo(1);
  }

  @Test
  void passLeavesNothingOfAnEarlierFailure() {
    run(FAULTY);

    assertThat(run(CORRECT).status()).isZero();
    assertThat(folder.resolve("out/cases/USE-5.json")).doesNotExist();
    assertThat(folder.resolve("out/run.json"))
        .content()
        .contains("\"timings\": 100", "\"transfers\": 6", "\"ended\": \"success\"");
  }

  @Test
  void passShowsItsChannelsAndItsOutput() {
    assertThat(run(CORRECT).out()).containsPattern("\n1 +unpaced +1 +256 +done +board/board.h:");
    assertThat(folder.resolve("out/run.json"))
        .content()
        .containsIgnoringWhitespaces("\"channels\": [{\"channel\": 1", "\"state\": \"done\"");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("<td>unpaced</td>", "of simulated time", "<pre>passed</pre>");
  }

  @Test
  void strictRunFailsOnWarning() {
    String doubtful = Programs.elf("c-warns-timed-wait-O2").toString();

    assertThat(run(doubtful, "--timings", "2").status()).isZero();
    assertThat(run(doubtful, "--timings", "2", "--strict").status()).isEqualTo(1);
    assertThat(folder.resolve("out/junit.xml")).content().contains("<failure");
  }

  @Test
  void runWithNoDmaIsNoPassAndLeavesNoReportBehind() {
    assertThat(run(Programs.elf("c-ends-without-dma-O2").toString()).out()).contains("no DMA ran");
    assertThat(run(Programs.elf("c-ends-before-dma-O2").toString()).status()).isEqualTo(3);
    assertThat(folder.resolve("out/report.html")).content().contains("<title>inconclusive");
    assertThat(folder.resolve("out/junit.xml")).content().contains("<error");
  }

  @Test
  void suppressionSilencesItsFindingAndStaleOneIsReported() throws IOException {
    Path file = Files.writeString(folder.resolve("meant"), "USE-5 receive meant\nUSE-4 gone why\n");

    Run run = run(FAULTY, "--suppress", file.toString());

    assertThat(run.out())
        .contains("1 suppressed")
        .containsIgnoringWhitespaces("meant:2 is stale")
        .doesNotContain("ERROR");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"draw, at stamp", "stamp, at draw", "source, USE-9"})
  void suppressionHidesNoOtherDefect(String name, String other) throws IOException {
    Path file = Files.writeString(folder.resolve("meant"), "USE-4 " + name + " meant");

    Run run = run(Programs.elf("c-three-faults-O2").toString(), "--suppress", file.toString());

    assertThat(run.out()).contains("1 suppressed", other).doesNotContain("stale", "at " + name);
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void takesWhatCargoHandsItsRunner() {
    assertThat(run("--chip", "RP2040", CORRECT, "some_test", "--nocapture").status()).isZero();
    assertThat(run(CORRECT, "--", "--list").out()).isEqualToIgnoringNewLines("main: test");
  }

  @ParameterizedTest
  @CsvSource({
    "--nocapture, 1, fails panics_as_meant passes",
    "--skip=fails, 0, panics_as_meant passes",
    "pass, 0, passes",
    "--ignored, 1, is_left_out"
  })
  void eachListedTestIsRunAndJudged(String selection, int status, String names) throws IOException {
    Run run = run(Programs.elf("rust-test-list-O3").toString(), selection);

    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
    assertThat(Files.readString(folder.resolve("out/run.json")).split("\""))
        .filteredOn(text -> text.startsWith("tests::"))
        .extracting(text -> text.substring("tests::".length()))
        .containsExactlyInAnyOrder(names.split(" "));
  }

  @Test
  void strippedFileRunsAndSaysWhatIsOff() throws IOException, InterruptedException {
    String stripped = folder.resolve("stripped.elf").toString();
    assertThat(new ProcessBuilder("arm-none-eabi-strip", "-o", stripped, FAULTY).start().waitFor())
        .isZero();

    Run run = run(stripped);

    assertThat(run.out()).contains("USE-5", "The file is stripped");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void wrongCallsNameTheirCause() throws IOException {
    Path uf2 = Files.writeString(folder.resolve("app.uf2"), "UF2\nWQ]\236", ISO_8859_1);

    assertRefused("Give the ELF file", uf2.toString());
    assertRefused("two GPIOs", CORRECT, "--wire", "7:40");
    for (String device : List.of("2:0x3c", "0:0x80", "0:128", "0x3c", "0:")) {
      assertRefused("an address of 7 bits", CORRECT, "--i2c", device);
    }
    assertRefused("--time must", CORRECT, "--time", "0");
    assertRefused("--timings must", CORRECT, "--timings", "0");
    run(CORRECT);
    assertRefused("go before '--'", CORRECT, "--", "--seed");
    assertThat(folder.resolve("out/run.json")).doesNotExist();
  }

  @Test
  void textOfTheProgramStaysText() {
    Run run = run(Programs.elf("c-host-markup-O2").toString(), "--expect", "<i>]]>");

    assertThat(run.out())
        .contains("  | <script>alert(1)")
        .doesNotContainPattern("[\\x00-\\x09\\x0B-\\x1F\\x7F]");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("&lt;i&gt;")
        .doesNotContain("<i>");
  }

  private void assertRefused(String cause, String... words) {
    Run run = run(words);
    assertThat(run.err()).hasLineCount(1).contains(cause);
    assertThat(run.status()).isEqualTo(2);
  }

  private static String findingOf(Run run) {
    return run.out().substring(run.out().indexOf("USE-5"), run.out().indexOf("  Usual cure"));
  }

  private Run run(String... words) {
    Stream<String> first =
        Stream.of("run", "--seed", "1", "--out", folder.resolve("out").toString());
    return main(Stream.concat(first, Stream.of(words)).toArray(String[]::new));
  }

  private static Run main(String... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new Properties(), new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }
}

package io.github.dmatck.mutation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.report.Badge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PitScoreTest {
  private static final String TITLE = "<title>conformant: Acme - dma-tck</title>";
  private static final String PAGE =
      TITLE + "<main>\n<!-- mutation -->\n<!-- /mutation -->\n</main>";
  private static final String KILL = mutation("KILLED", "xfer7");

  private final List<String> console = new ArrayList<>();
  @TempDir private Path target;

  @BeforeEach
  void layOutBuild() throws IOException {
    write("dma-tck/report.html", PAGE);
    write("src/com/acme/Dma.java", "class Dma {\n    if (a < b) stop();\n}\n");
  }

  @Test
  void countsOnlyFailedRulesAsKills() throws IOException {
    pitReports(
        KILL,
        mutation("KILLED", "xfer7", "slice1"),
        mutation("SURVIVED"),
        mutation("NO_COVERAGE"),
        mutation("TIMED_OUT"),
        mutation("RUN_ERROR"));
    score();
    assertThat(read("mutation.json"))
        .containsIgnoringWhitespaces(
            """
            {"schema": 1, "tool": "PIT", "seed": "7", "tries": 50, "total": 6,
             "killed": 2, "survived": 1, "unreached": 1, "undecided": 2, "untried": 0,
             "statuses": {"KILLED": 2, "SURVIVED": 1, "NO_COVERAGE": 1, "TIMED_OUT": 1,
                          "MEMORY_ERROR": 0, "RUN_ERROR": 1, "NON_VIABLE": 0},
             "survivors": [{"file": "com/acme/Dma.java", "line": 2, "function": "Dma$1.<init>",
                            "source": "if (a < b) stop();", "change": "removed <b>",
                            "outcome": "survived", "status": "SURVIVED", "safe": false},
            """,
            """
            "rules": [{"id": "SLICE-1", "killed": 1, "alone": 0},
                      {"id": "XFER-7", "killed": 2, "alone": 1}]}
            """);
    assertThat(read("mutation.svg")).contains("33.3%", Badge.RED);
    assertThat(console.get(0)).contains("2 of 6 mutants", "seed 7", "50 tries");
  }

  @Test
  void replacesItsSectionOfTheReportAndKeepsTextAsText() throws IOException {
    pitReports(KILL);
    score();
    assertThat(read("mutation.svg")).contains("100%", Badge.GREEN);
    pitReports(KILL, mutation("SURVIVED"));
    score();
    assertThat(read("report.html"))
        .startsWith(TITLE + "<main>\n<!-- mutation -->\n<section")
        .endsWith("</section>\n<!-- /mutation -->\n</main>")
        .containsOnlyOnce("<section")
        .contains("50%", "Dma.java:2", "removed &lt;b&gt;", "a &lt; b", "XFER-7")
        .doesNotContain("100%", "<b>");
  }

  @Test
  void failsBelowTheThresholdOnceTheFilesAreWritten() throws IOException {
    pitReports(KILL, KILL, mutation("TIMED_OUT"));
    assertThatThrownBy(() -> score("threshold=67")).hasMessageContaining("66.6% is below 67%");
    assertThat(read("mutation.svg")).contains("66.6%");
  }

  @Test
  void countsTheAuthorsOwnTestsApart() throws IOException {
    pitReports(KILL, mutation("KILLED", "ownTest"), mutation("KILLED", "ownTest", "xfer7"));

    score();

    assertThat(console.get(0)).contains("100%", "rules killed 2 of 3", "own tests killed 1 more");
  }

  @ParameterizedTest
  @CsvSource({
    "close, java/lang/Runnable::run, true",
    "stop, com/acme/Buffer::close, true",
    "close, com/acme/Channel::abort, false",
    "start, java/lang/Runnable::run, false"
  })
  void listsSafeLeaksApart(String method, String call, boolean isSafe) throws IOException {
    pitReports(
        mutation("SURVIVED")
            .replace("&lt;init&gt;", method)
            .replace("&lt;b&gt;", "call to " + call));

    score();

    assertThat(read("mutation.json")).contains("\"safe\": " + isSafe);
    assertThat(read("report.html")).contains(isSafe ? "<h3>Safe leaks" : "<h3>Survived");
  }

  @Test
  void passesAtTheThreshold() throws IOException {
    pitReports(KILL, mutation("SURVIVED"));
    score("threshold=50");
    assertThat(console.get(0)).contains("50%");
  }

  @Test
  void saysSoIfThereIsNoReportToShowTheScoreIn() throws IOException {
    Files.delete(target.resolve("dma-tck/report.html"));
    pitReports(KILL);
    score();
    assertThat(console.get(1)).contains("no test run left a report.html");
    assertThat(read("mutation.json")).contains("\"killed\": 1");
  }

  @Test
  void leavesNoEarlierScoreBehindIfPitWroteNothing() throws IOException {
    pitReports(KILL);
    score();
    Files.delete(target.resolve("pit-reports/mutations.xml"));
    assertThatThrownBy(this::score).hasMessageContaining("mutations.xml is missing");
    assertThat(target.resolve("dma-tck").toFile().list())
        .containsOnly("report.html", ".dma-tck.lock");
    assertThat(read("report.html")).isEqualTo(PAGE);
  }

  @ParameterizedTest
  @CsvSource({
    "killingTests, killingTest, fullMutationMatrix",
    "sourceFile, file, without <sourceFile>",
    ">2<, >two<, for a line number",
    "status=, state=, without a status",
    "</mutation>, '', not a whole report",
  })
  void refusesReportThatItCannotScore(String good, String bad, String message) throws IOException {
    pitReports(KILL.replace(good, bad));
    assertThatThrownBy(this::score).hasMessageContaining(message);
  }

  @Test
  void refusesRunWithoutMutants() throws IOException {
    pitReports();
    assertThatThrownBy(this::score).hasMessageContaining("lists no mutant");
  }

  @ParameterizedTest
  @CsvSource({
    "treshold=95, is not NAME=VALUE",
    "threshold=101, threshold must be 0 to 100",
    "tries=many, tries must be a whole number",
    "seed=, seed=VALUE is missing",
  })
  void refusesWrongArgument(String argument, String message) throws IOException {
    pitReports(KILL);
    score();

    assertThatThrownBy(() -> score(argument)).hasMessageContaining(message);
    assertThat(target.resolve("dma-tck/mutation.svg")).doesNotExist();
  }

  @Test
  void keepsSourceLinesAndMessagesAsText() throws IOException {
    write("src/com/acme/Dma.java", "\n</code><!-- /mutation -->\033[2J ##[error]\n");
    pitReports(mutation("SURVIVED"));
    score();
    assertThat(read("report.html"))
        .containsOnlyOnce("<!-- /mutation -->")
        .contains("&lt;/code&gt;")
        .doesNotContain("\033", "##[");
    assertThat(read("mutation.json")).doesNotContain("\033", "##[");

    pitReports(KILL.replace(">2<", ">\n::error::a<"));
    assertThatThrownBy(this::score).hasMessageContaining("'\\n::error::a'");
  }

  @Test
  void leavesAnotherToolsReportAlone() throws IOException {
    String page = PAGE.replace(TITLE, "<title>Coverage</title>");
    write("dma-tck/report.html", page);
    pitReports(KILL);

    score();

    assertThat(read("report.html")).isEqualTo(page);
  }

  private static String mutation(String status, String... killers) {
    String test = "a.T.[engine:junit-jupiter]/[class:a.T]/[method:%s(java.lang.Runnable)]";
    return """
        <mutation status='%s'><sourceFile>Dma.java</sourceFile>
        <mutatedClass>com.acme.Dma$1</mutatedClass><mutatedMethod>&lt;init&gt;</mutatedMethod>
        <lineNumber>2</lineNumber><killingTests>%s</killingTests>
        <description>removed &lt;b&gt;</description></mutation>
        """
        .formatted(status, Stream.of(killers).map(test::formatted).collect(joining("|")));
  }

  private void pitReports(String... mutations) throws IOException {
    write("pit-reports/mutations.xml", "<mutations>" + String.join("", mutations) + "</mutations>");
  }

  private void score(String... more) {
    Stream<String> usual =
        Stream.of("target=" + target, "sources=" + target.resolve("src"), "seed=7", "tries=50");
    PitScore.run(console::add, Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(target.resolve(name).getParent());
    Files.writeString(target.resolve(name), text);
  }

  private String read(String name) throws IOException {
    return Files.readString(target.resolve("dma-tck").resolve(name));
  }
}

package io.github.dmatck.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.github.dmatck.certify.RunFiles;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.JsonReport;
import io.github.dmatck.report.Samples;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schema 1 is promised for good. If a test here fails, mend the kit and not the stored files. */
class ReportCompatibilityTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path V1 = ROOT.resolve("tck/src/test/resources/compatibility/v1");

  @Test
  void todaysReportSaysTheSameOfTheSameRun() throws IOException {
    assertThat(values(JsonReport.of(run()))).containsAllEntriesOf(values(stored("report.json")));
  }

  @Test
  void todaysScoreSaysTheSameOfTheSameMutants() throws IOException {
    assertThat(values(ScoreJson.of(score()))).containsAllEntriesOf(values(stored("mutation.json")));
  }

  @Test
  void storedFilesAreKnownAsTheKits(@TempDir Path folder) throws IOException {
    for (String name : List.of("report.json", "mutation.json")) {
      Files.copy(V1.resolve(name), folder.resolve(name));
    }

    RunFiles.clear(new OutputFolder(folder, "--out", notice -> {}));

    assertThat(folder.toFile().list()).containsOnly(".dma-tck.lock");
  }

  @Test
  void theManualNamesEveryField() throws IOException {
    assertDocumented(JsonReport.of(run()), "formats.md");
    assertDocumented(ScoreJson.of(score()), "formats.md");
  }

  private static void assertDocumented(String json, String page) throws IOException {
    String manual = Files.readString(ROOT.resolve("src/site/markdown").resolve(page));
    for (String path : values(json).keySet()) {
      for (String field : path.replaceFirst("(declares|statuses)/.*", "$1").split("/", -1)) {
        if (field.matches("[a-z]\\w*")) {
          assertThat(manual).as(page).containsPattern("[`.]" + field + "[`.\\[]");
        }
      }
    }
  }

  /** Returns a run that fills in every field. */
  private static Certificate run() {
    Certificate mixed = Samples.mixed();
    List<RuleResult> results = new ArrayList<>(mixed.rules());
    results.removeIf(result -> result.status() == Status.NOT_RUN);
    results.add(
        RuleResult.of(
                Rule.XFER_9, Status.FAIL, new RuleResult.Effort(5, 4, 17), "It ran on.", List.of())
            .known("no destructor yet"));
    return new Certificate(
        mixed.subject(), Long.MAX_VALUE, 1000, 1000, results, List.of("XFER-1 now passes."));
  }

  private static Score score() {
    Mutant.Place place = new Mutant.Place("hal/dma.c", 7, "dma_abort", "fence();");
    return new Score(
        "PIT",
        1,
        100,
        List.of("KILLED", "SURVIVED", "NO_COVERAGE"),
        List.of(
            new Mutant(
                place, "removed a call", MutantOutcome.KILLED, "KILLED", Set.of(Rule.XFER_7)),
            new Mutant(place, "negated a test", MutantOutcome.SURVIVED, "SURVIVED", Set.of())));
  }

  private static String stored(String name) throws IOException {
    return Files.readString(V1.resolve(name));
  }

  /**
   * Returns the type and value at each path. A rule goes by its id, since the catalogue may grow,
   * and of what changes with the kit's version only the type is kept.
   */
  private static Map<String, String> values(String json) throws IOException {
    Map<String, String> values = new HashMap<>();
    String rule = "";
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        String path = parser.getParsingContext().pathAsPointer().toString();
        if (parser.currentToken().isScalarValue()) {
          rule = path.endsWith("/id") ? parser.getText() : rule;
          String value = path.matches("/versions/.*|.*/title") ? "" : parser.getText();
          values.put(
              path.replaceFirst("^/rules/\\d+", "/rules/" + rule),
              parser.currentToken() + " " + value);
        }
      }
    }
    return values;
  }
}

package io.github.dmatck.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.RuleResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file that the kit writes.
 *
 * @param name its path in the output folder
 * @param opening a pattern for how it starts, by which it is told from another's file of that name
 */
public record OutputFile(String name, String opening) {
  static final String CASES = "cases";

  /** Holds a folder for each program of a batch. */
  static final String MEMBERS = "programs";

  private static final int OPENING_BYTES = 4096;
  private static final String VERDICT = "(conformant|nonconformant|inconclusive|partial)";
  private static final String LABEL = "dma-tck( RP\\d+)?( \\([a-z, ]+\\))?";

  public static final OutputFile REPORT_JSON = json("report.json", "schema", "\"seed\"");
  public static final OutputFile RUN_JSON = json("run.json", "schema", "\"seed\"");
  public static final OutputFile REPORT_HTML =
      new OutputFile(
          "report.html",
          "(?s).*<title>(" + VERDICT + "|passed|failed|no DMA ran): [^<]* - dma-tck</title>");
  public static final OutputFile JUNIT_XML =
      new OutputFile("junit.xml", "<\\?xml[^>]*>\\s*<testsuites name=\"dma-tck\"");
  public static final OutputFile SUMMARY =
      new OutputFile("summary.md", "## " + LABEL + ": " + VERDICT);
  public static final OutputFile BADGE_JSON =
      json("badge.json", "schemaVersion", "\"label\": \"" + LABEL + "\"");
  public static final OutputFile BADGE_SVG = svg("badge.svg", LABEL);
  public static final OutputFile SCORE_JSON = json("mutation.json", "schema", "\"tool\"");
  public static final OutputFile SCORE_SVG = svg("mutation.svg", "DMA mutants killed");

  /** In a program's own folder: its share of {@code junit.xml}, named so that CI counts it once. */
  public static final OutputFile JUNIT_PART = new OutputFile("junit.part", JUNIT_XML.opening);

  /** In a program's own folder: which batch it belongs to. */
  public static final OutputFile BATCH = new OutputFile("batch.txt", "dma-tck batch ");

  /** Every file of the output folder itself, with the badges first. */
  public static final List<OutputFile> ALL =
      Stream.concat(
              Stream.of(
                  BADGE_SVG,
                  BADGE_JSON,
                  SCORE_SVG,
                  SCORE_JSON,
                  REPORT_JSON,
                  RUN_JSON,
                  REPORT_HTML,
                  JUNIT_XML,
                  SUMMARY),
              Stream.concat(
                  Stream.of(Rule.values())
                      .flatMap(rule -> casesOf(rule.id(), RuleResult.MOST_FINDINGS)),
                  Stream.of(Duty.values())
                      .flatMap(duty -> casesOf(duty.id(), ProgramResult.MOST_FINDINGS))))
          .toList();

  /** Returns the file of a rule's counterexample: {@code XFER-7.json}, {@code XFER-7.2.json}. */
  public static OutputFile caseOf(Rule rule, int finding) {
    return caseOf(rule.id(), finding);
  }

  /** Returns the file of a finding, given the id of its rule or its duty. */
  public static OutputFile caseOf(String id, int finding) {
    String number = finding == 0 ? "" : "." + (finding + 1);
    return json(
        CASES + "/" + id + number + ".json", "format", "\"(rule|duty)\"\\s*:\\s*\"" + id + "\"");
  }

  private static Stream<OutputFile> casesOf(String id, int most) {
    return IntStream.range(0, most).mapToObj(index -> caseOf(id, index));
  }

  /** Tells whether the kit wrote what is at a path. It writes no links. */
  boolean isAt(Path path) throws IOException {
    if (!Files.isRegularFile(path, NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(OPENING_BYTES), ISO_8859_1);
      return Pattern.compile(opening).matcher(start).lookingAt();
    } catch (AccessDeniedException anotherUsers) {
      return false;
    }
  }

  private static OutputFile json(String name, String version, String next) {
    return new OutputFile(name, "\\{\\s*\"" + version + "\"\\s*:\\s*\\d+,\\s*" + next);
  }

  private static OutputFile svg(String name, String label) {
    return new OutputFile(name, "<svg [^>]*aria-label=\"" + label + ": ");
  }
}

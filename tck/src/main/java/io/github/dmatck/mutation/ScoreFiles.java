package io.github.dmatck.mutation;

import static io.github.dmatck.output.OutputFile.REPORT_HTML;
import static io.github.dmatck.output.OutputFile.SCORE_JSON;
import static io.github.dmatck.output.OutputFile.SCORE_SVG;

import io.github.dmatck.output.Contents;
import io.github.dmatck.output.OutputFile;
import io.github.dmatck.output.OutputFolder;
import io.github.dmatck.report.Badge;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The score's part of an output folder: two files, and a section of the HTML report. */
public final class ScoreFiles {
  private static final List<OutputFile> FILES = List.of(SCORE_SVG, SCORE_JSON);
  private static final String OPEN = "<!-- mutation -->";
  private static final String CLOSE = "<!-- /mutation -->";
  private static final int GREEN_FROM = 90;
  private static final int AMBER_FROM = 70;

  private ScoreFiles() {}

  /** Removes an earlier score, which could pass for that of this run. */
  public static void clear(OutputFolder folder) {
    folder.change(
        contents -> {
          remove(contents);
          contents.makeWayFor(FILES);
          contents.tryWriting(FILES);
        });
  }

  /**
   * Writes the score, and returns the best file to read it in.
   *
   * @param sha256 the subject's, which a report must have to show the score; empty for any
   */
  public static Path write(OutputFolder folder, Score score, String sha256) {
    Map<OutputFile, String> files = new LinkedHashMap<>();
    folder.change(
        contents -> {
          remove(contents);
          files.put(SCORE_JSON, ScoreJson.of(score));
          contents
              .read(REPORT_HTML)
              .filter(page -> page.contains(sha256))
              .flatMap(page -> withSection(page, ScoreHtml.section(score)))
              .ifPresent(page -> files.put(REPORT_HTML, page));
          files.put(SCORE_SVG, badge(score));
          contents.write(files);
        });
    return folder.pathOf(files.containsKey(REPORT_HTML) ? REPORT_HTML : SCORE_JSON);
  }

  private static void remove(Contents contents) throws IOException {
    contents.remove(FILES);
    Optional<String> page = contents.read(REPORT_HTML).flatMap(it -> withSection(it, ""));
    if (page.isPresent()) {
      contents.write(Map.of(REPORT_HTML, page.get()));
    }
  }

  private static Optional<String> withSection(String page, String section) {
    int open = page.indexOf(OPEN);
    int close = page.indexOf(CLOSE, open);
    return open < 0 || close < 0
        ? Optional.empty()
        : Optional.of(page.substring(0, open) + OPEN + "\n" + section + page.substring(close));
  }

  private static String badge(Score score) {
    String verdict = score.reservation();
    String message = score.percent() + (verdict.isEmpty() ? "" : ", but " + verdict);
    return Badge.svg("DMA mutants killed", message, colour(score));
  }

  private static String colour(Score score) {
    if (score.reaches(GREEN_FROM) && score.reservation().isEmpty()) {
      return Badge.GREEN;
    }
    return score.reaches(AMBER_FROM) ? Badge.AMBER : Badge.RED;
  }
}

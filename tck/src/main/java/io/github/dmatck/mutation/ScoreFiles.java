package io.github.dmatck.mutation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.report.AtomicFile;
import io.github.dmatck.report.Badge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The score's part of an output folder: two files, and a section of the HTML report. */
public final class ScoreFiles {
  private static final String OPEN = "<!-- mutation -->";
  private static final String CLOSE = "<!-- /mutation -->";
  private static final int GREEN_FROM = 90;
  private static final int AMBER_FROM = 70;

  private final Path json;
  private final Path badge;
  private final Path report;

  private ScoreFiles(Path folder) {
    json = folder.resolve("mutation.json");
    badge = folder.resolve("mutation.svg");
    report = folder.resolve("report.html");
  }

  /** Makes the folder, and removes an earlier score, which could pass for that of this run. */
  public static ScoreFiles prepare(Path folder) throws IOException {
    Files.createDirectories(folder);
    ScoreFiles files = new ScoreFiles(folder);
    Files.deleteIfExists(files.badge);
    Files.deleteIfExists(files.json);
    files.putInReport("", "");
    return files;
  }

  /** Writes the score, and returns the HTML report if there was one to show it in. */
  public Optional<Path> write(Score score) throws IOException {
    return write(score, "");
  }

  /** As {@link #write(Score)}, but leaves alone the report of a subject with another hash. */
  public Optional<Path> write(Score score, String sha256) throws IOException {
    AtomicFile.write(json, ScoreJson.of(score));
    boolean shown = putInReport(ScoreHtml.section(score), sha256);
    String svg = Badge.svg("DMA mutants killed", score.percent(), colour(score));
    AtomicFile.write(badge, svg.getBytes(UTF_8));
    return shown ? Optional.of(report) : Optional.empty();
  }

  private boolean putInReport(String section, String sha256) throws IOException {
    String page = Files.isRegularFile(report) ? Files.readString(report) : "";
    int open = page.indexOf(OPEN);
    int close = page.indexOf(CLOSE, open);
    if (open < 0 || close < 0 || !page.contains(sha256)) {
      return false;
    }
    String changed = page.substring(0, open) + OPEN + "\n" + section + page.substring(close);
    AtomicFile.write(report, changed.getBytes(UTF_8));
    return true;
  }

  private static String colour(Score score) {
    if (score.reaches(GREEN_FROM)) {
      return Badge.GREEN;
    }
    return score.reaches(AMBER_FROM) ? Badge.AMBER : Badge.RED;
  }
}

package io.github.dmatck.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.result.Certificate;
import io.github.dmatck.rules.Rule;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The folder that gets a run's files. Nothing else in it is touched. */
public final class OutputFolder {
  private static final String CASES = "cases";

  /** The badges go first, so that they are gone even if this run is cut short. */
  private static final List<String> FILES =
      List.of(
          "badge.svg",
          "badge.json",
          "mutation.svg",
          "mutation.json",
          "report.json",
          "report.html",
          "junit.xml",
          "summary.md");

  private final Path folder;

  private OutputFolder(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder, and removes an earlier run's files, which could pass for this run's. */
  public static OutputFolder prepare(Path folder) throws IOException {
    Files.createDirectories(folder);
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    OutputFolder output = new OutputFolder(folder);
    List<Path> earlier = new ArrayList<>(FILES.stream().map(folder::resolve).toList());
    if (Files.isDirectory(folder.resolve(CASES))) {
      Arrays.stream(Rule.values()).map(output::caseFile).forEach(earlier::add);
    }
    removeAll(earlier);
    return output;
  }

  /** Returns where a rule's counterexample is saved. */
  public Path caseFile(Rule rule) {
    return folder.resolve(CASES).resolve(rule.id() + ".json");
  }

  /** Saves a rule's counterexample. */
  public void writeCase(Rule rule, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(CASES));
    AtomicFile.write(caseFile(rule), content);
  }

  /**
   * Writes the reports, and the badges last, so that no badge is without its report.
   *
   * @param replayCommand gives the command that shows a rule's finding again
   */
  public void write(Certificate certificate, Function<Rule, String> replayCommand)
      throws IOException {
    save("report.json", JsonReport.of(certificate));
    save("report.html", HtmlReport.of(certificate, replayCommand));
    save("junit.xml", JunitReport.of(certificate, replayCommand));
    save("summary.md", MarkdownSummary.of(certificate, replayCommand));
    VerdictBadge badge = VerdictBadge.of(certificate);
    save("badge.json", badge.json());
    save("badge.svg", badge.svg());
  }

  private void save(String name, String text) throws IOException {
    AtomicFile.write(folder.resolve(name), text.getBytes(UTF_8));
  }

  /** A folder of one of our names is refused only at the end, so that it saves no old file. */
  private static void removeAll(List<Path> files) throws IOException {
    for (Path file : files) {
      if (!Files.isDirectory(file)) {
        Files.deleteIfExists(file);
      }
    }
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "it is a folder");
      }
    }
  }
}

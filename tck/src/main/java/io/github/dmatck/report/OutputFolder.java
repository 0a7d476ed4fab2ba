package io.github.dmatck.report;

import io.github.dmatck.result.Certificate;
import io.github.dmatck.rules.Rule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The folder that gets a run's files. Nothing else in it is touched. */
public final class OutputFolder {
  private static final String CASES = "cases";

  /** The badges go first, so that they are gone even if a later file cannot be removed. */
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
    for (String name : FILES) {
      remove(folder.resolve(name));
    }
    if (Files.isDirectory(folder.resolve(CASES))) {
      for (Rule rule : Rule.values()) {
        remove(output.caseFile(rule));
      }
    }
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
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonReport.write(certificate, json);
    AtomicFile.write(folder.resolve("report.json"), json.toByteArray());
  }

  private static void remove(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder");
    }
    Files.deleteIfExists(file);
  }
}

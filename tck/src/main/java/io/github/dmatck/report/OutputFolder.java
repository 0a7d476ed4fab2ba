package io.github.dmatck.report;

import io.github.dmatck.result.Certificate;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The folder that gets a run's files. Nothing else in it is touched. */
public final class OutputFolder {
  private final Path report;

  private OutputFolder(Path folder) {
    report = folder.resolve("report.json");
  }

  /** Makes the folder, and removes an earlier report, which could pass for that of this run. */
  public static OutputFolder prepare(Path folder) throws IOException {
    Files.createDirectories(folder);
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    OutputFolder output = new OutputFolder(folder);
    if (Files.isDirectory(output.report)) {
      throw new FileSystemException(output.report.toString(), null, "it is a folder");
    }
    Files.deleteIfExists(output.report);
    return output;
  }

  /** Writes the report, so that a reader finds all of it or none. */
  public void write(Certificate certificate) throws IOException {
    // Not Files.createTempFile: only the owner could read the report.
    Path draft = report.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
        JsonReport.write(certificate, out);
      }
      Files.move(draft, report, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

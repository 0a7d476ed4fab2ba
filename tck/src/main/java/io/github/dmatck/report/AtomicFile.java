package io.github.dmatck.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file so that a reader finds all of it or none. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Replaces or creates a file in a folder that exists. */
  public static void write(Path file, byte[] content) throws IOException {
    // Not Files.createTempFile: only the owner could read the result.
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

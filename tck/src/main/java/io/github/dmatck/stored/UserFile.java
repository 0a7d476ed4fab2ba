package io.github.dmatck.stored;

import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Reads and replaces a small file of the user's. {@code what} names its kind in an error. */
final class UserFile {
  static final int MAX_BYTES = 1 << 20;

  private UserFile() {}

  static byte[] read(Path file, String what) {
    // Opening a pipe would wait for a writer.
    if (!Files.isRegularFile(file)) {
      String kind = Files.isDirectory(file) ? " is a folder" : " is a pipe or a device, not a file";
      throw wrongPath(file, what, Files.exists(file) ? kind : " does not exist");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw wrongPath(file, what, " is larger than the limit of 1 MiB");
      }
      return bytes;
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new UnusableInputException("cannot read the " + what + " " + file + ": " + cause, e);
    }
  }

  /** Replaces the contents at once, and keeps the permissions and any symbolic link to them. */
  static void replace(Path file, String what, byte[] contents) {
    try {
      if (!Files.exists(file)) {
        Files.write(file, new byte[0]);
      }
      Path real = file.toRealPath();
      Path draft = real.resolveSibling("." + UUID.randomUUID() + ".tmp");
      try {
        Files.write(Files.copy(real, draft, StandardCopyOption.COPY_ATTRIBUTES), contents);
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot write the " + what + " " + file + ". Name a writable file in a writable folder.",
          e);
    }
  }

  /** Quotes the start of some text from a file, which may be of any length. */
  static String quote(String text) {
    int longest = 40;
    return "'" + (text.length() > longest ? text.substring(0, longest) + "..." : text) + "'";
  }

  private static UnusableInputException wrongPath(Path file, String what, String problem) {
    return new UnusableInputException("the " + what + " " + file + problem + ". Check the path.");
  }
}

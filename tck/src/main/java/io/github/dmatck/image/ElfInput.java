package io.github.dmatck.image;

import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Reads the file that a user names as an ELF file. */
public final class ElfInput {
  private static final int MAX_MEBIBYTES = 64;
  private static final String CURE = "Give the ELF file of a build for the RP2040 or the RP2350.";

  private ElfInput() {}

  /**
   * Returns its bytes, or throws {@link UnusableInputException}.
   *
   * @param what such as "adapter"
   */
  public static byte[] read(Path file, String what) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw unusable(
            file,
            what,
            (attributes.isDirectory() ? "it is a folder. " : "it is a pipe or a device. ") + CURE);
      }
      if (attributes.size() > MAX_MEBIBYTES << 20) {
        throw unusable(
            file,
            what,
            "it is larger than " + MAX_MEBIBYTES + " MiB. Build it with less debug information.");
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new UnusableInputException(file + " does not exist. " + CURE, e);
    } catch (IOException e) {
      throw new UnusableInputException(
          file + " cannot be read. Check its path and its permissions.", e);
    }
  }

  /** Makes the error for a file that was read, given the cause and the cure. */
  public static UnusableInputException unusable(Path file, String what, String problem) {
    return new UnusableInputException(file + " is not a usable " + what + ": " + problem);
  }
}

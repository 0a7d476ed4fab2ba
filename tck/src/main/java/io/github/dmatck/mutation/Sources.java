package io.github.dmatck.mutation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The source files under one folder. */
record Sources(Path root) {
  // The subject chose the path, which may name a device, a huge file or a secret.
  private static final long MAX_BYTES = 16 << 20;
  private static final Pattern SOURCE =
      Pattern.compile("(?i).*\\.(java|kt|rs|[ch](pp|xx|c|h)?|inc|s)");

  /** Returns a line without its indentation, or nothing: generated code has no source here. */
  String line(String path, int number) {
    try {
      Path folder = root.toAbsolutePath().normalize();
      Path file = folder.resolve(path).normalize();
      if (number < 1
          || !file.startsWith(folder)
          || !Files.isRegularFile(file)
          || !SOURCE.matcher(file.toRealPath().toString()).matches()
          || Files.size(file) > MAX_BYTES) {
        return "";
      }
      // Not readString, which refuses a file in a legacy code page.
      String text = new String(Files.readAllBytes(file), UTF_8);
      return text.lines().skip(number - 1L).findFirst().orElse("").strip();
    } catch (IOException | InvalidPathException unavailable) {
      return "";
    }
  }
}

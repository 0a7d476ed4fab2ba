package io.github.dmatck.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Quotes lines of a subject's source files. Thread-safe. */
public final class Sources {
  // The subject chose the path, which may name a device, a huge file or a secret.
  private static final long MAX_BYTES = 16 << 20;
  private static final Pattern SOURCE =
      Pattern.compile("(?i).*\\.(java|kt|rs|[ch](pp|xx|c|h)?|inc|ino|s)");
  private static final int LONGEST_LINE = 200;

  private final Map<String, String> known = new ConcurrentHashMap<>();

  /** Returns a line without its indentation, or nothing: generated code has no source here. */
  public String line(String path, int number) {
    return known.computeIfAbsent(number + " " + path, key -> read(path, number));
  }

  /** As above, for a path that must not leave a folder. */
  public String line(Path root, String path, int number) {
    try {
      Path folder = root.toAbsolutePath().normalize();
      Path file = folder.resolve(path).normalize();
      return file.startsWith(folder) ? line(file.toString(), number) : "";
    } catch (InvalidPathException unavailable) {
      return "";
    }
  }

  private static String read(String path, int number) {
    try {
      Path file = Path.of(path);
      if (number < 1
          || !Files.isRegularFile(file)
          || !SOURCE.matcher(file.toRealPath().toString()).matches()
          || Files.size(file) > MAX_BYTES) {
        return "";
      }
      // Not readString, which refuses a file in a legacy code page.
      String text = new String(Files.readAllBytes(file), UTF_8);
      String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
      return line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
    } catch (IOException | InvalidPathException unavailable) {
      return "";
    }
  }
}

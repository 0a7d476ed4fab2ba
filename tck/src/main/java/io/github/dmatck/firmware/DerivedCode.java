package io.github.dmatck.firmware;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells the code that Rust's {@code derive} wrote. Debug information puts it on the attribute, and
 * on the fields of the type.
 */
final class DerivedCode {
  private static final Pattern ATTRIBUTE = Pattern.compile("\\s*#\\[(.*\\W)?derive\\(");
  private static final long MOST_BYTES = 4 << 20;

  private final Map<String, Optional<BitSet>> files = new HashMap<>();

  /** Without the source, only a {@code Debug} can be told, and it is taken for derived. */
  boolean holds(Change change) {
    return change.path().endsWith(".rs")
        && files
            .computeIfAbsent(change.path(), DerivedCode::derivingLines)
            .map(lines -> lines.get(change.line()))
            .orElseGet(() -> change.function().contains("core::fmt::Debug"));
  }

  private static Optional<BitSet> derivingLines(String path) {
    File file = new File(path);
    if (!file.isFile() || file.length() > MOST_BYTES) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          linesOfTypes(Files.readAllLines(file.toPath(), StandardCharsets.ISO_8859_1)));
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  /** A type ends at the first closing brace or semicolon that is in no brackets. */
  private static BitSet linesOfTypes(List<String> source) {
    BitSet lines = new BitSet();
    boolean inType = false;
    int depth = 0;
    for (int number = 1; number <= source.size(); number++) {
      String code = source.get(number - 1).replaceAll("\"[^\"]*\"|//.*", "");
      inType |= ATTRIBUTE.matcher(code).lookingAt();
      lines.set(number, inType);
      for (int i = 0; inType && i < code.length(); i++) {
        char sign = code.charAt(i);
        depth += "([{".indexOf(sign) >= 0 ? 1 : ")]}".indexOf(sign) >= 0 ? -1 : 0;
        inType = depth > 0 || (sign != '}' && sign != ';');
      }
    }
    return lines;
  }
}

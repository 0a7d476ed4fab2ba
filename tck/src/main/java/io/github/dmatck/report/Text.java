package io.github.dmatck.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes text fit for a terminal or a log. */
public final class Text {
  /** The columns that a report fills at most. */
  static final int WIDTH = 120;

  private static final String ELLIPSIS = "...";

  private Text() {}

  /** Spells out each character that could move the cursor, start a line or reorder the text. */
  public static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c == '\n') {
                plain.append("\\n");
              } else if (isControl(c)) {
                plain.append("\\u{").append(Integer.toHexString(c)).append('}');
              } else {
                plain.appendCodePoint(c);
              }
            });
    return plain.toString();
  }

  /** Returns a constant as reports write it, such as {@code not-applicable}. */
  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a number with its noun. */
  static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  /** Breaks text into plain lines at spaces. The first starts with the lead, the rest below it. */
  static List<String> wrap(String lead, String text) {
    List<String> lines = new ArrayList<>();
    int room = WIDTH - lead.length();
    String prefix = lead;
    String plain = plain(text);
    int start = 0;
    while (plain.length() - start > room) {
      int space = plain.substring(start, start + room + 1).lastIndexOf(' ');
      int end = space > 0 ? start + space : between(plain, start + room);
      lines.add(prefix + plain.substring(start, end));
      start = space > 0 ? end + 1 : end;
      prefix = " ".repeat(lead.length());
    }
    lines.add(prefix + plain.substring(start));
    return lines;
  }

  static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** Shortens text to a width by dropping its end. */
  static String head(String text, int width) {
    return text.length() <= width
        ? text
        : text.substring(0, between(text, width - ELLIPSIS.length())) + ELLIPSIS;
  }

  /** Shortens a path to a width by dropping its start, in whole folders where it can. */
  static String tail(String path, int width) {
    if (path.length() <= width) {
      return path;
    }
    int cut = path.length() - width + ELLIPSIS.length();
    int folder = path.indexOf('/', cut);
    return ELLIPSIS + path.substring(folder < 0 ? between(path, cut) : folder);
  }

  /** Moves a cut back if it would split a surrogate pair. */
  private static int between(String text, int index) {
    return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
  }

  private static boolean isControl(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}

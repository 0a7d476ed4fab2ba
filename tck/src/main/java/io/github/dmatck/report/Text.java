package io.github.dmatck.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Makes text fit for a terminal or a log. */
public final class Text {
  /** The columns that a report fills at most. */
  static final int WIDTH = 120;

  private static final int MAX_LENGTH = 4000;
  private static final String ELLIPSIS = "...";

  /**
   * A CI system obeys "##[", "##vso[" and the like anywhere in a log, and "::" at a line's start.
   */
  private static final Pattern HASH_COMMAND = Pattern.compile("(?<=#)#(?=\\w*+\\[)");

  private static final Pattern COLON_COMMAND = Pattern.compile("^(\\p{Z}*+):(?=:)");

  private Text() {}

  /**
   * Spells out each character that could move the cursor, start a line, reorder the text, or give a
   * CI system a command.
   */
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
    return startingLine(HASH_COMMAND.matcher(plain).replaceAll("\\\\u{23}"));
  }

  /** As {@link #plain}, but without the middle of a text that is too long for anyone to read. */
  public static String brief(String text) {
    if (text.length() <= MAX_LENGTH) {
      return plain(text);
    }
    String start = text.substring(0, between(text, MAX_LENGTH * 3 / 4));
    String end = text.substring(between(text, text.length() - MAX_LENGTH / 5));
    return plain(start + " [...] " + end);
  }

  /** Returns a stack trace as lines that are plain, and indented whatever its messages hold. */
  public static List<String> stackTrace(Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return trace.toString().lines().map(line -> "\t" + brief(line.strip())).toList();
  }

  /** Breaks text into plain lines at spaces. The first starts with the lead, the rest below it. */
  static List<String> wrap(String lead, String text) {
    List<String> lines = new ArrayList<>();
    int room = WIDTH - lead.length();
    String prefix = lead;
    String plain = brief(text);
    int start = 0;
    while (plain.length() - start > room) {
      int space = plain.substring(start, start + room + 1).lastIndexOf(' ');
      int end = space > 0 ? start + space : between(plain, start + room);
      lines.add(prefix + startingLine(plain.substring(start, end)));
      start = space > 0 ? end + 1 : end;
      prefix = " ".repeat(lead.length());
    }
    lines.add(prefix + startingLine(plain.substring(start)));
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

  private static String startingLine(String plain) {
    return COLON_COMMAND.matcher(plain).replaceFirst("$1\\\\u{3a}");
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
      // These are no characters at all to XML, whose parsers refuse the whole file.
      default -> codePoint == 0xfffe || codePoint == 0xffff;
    };
  }
}

package io.github.dmatck.stored;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a baseline. Only an entry has an id, and only a known id a rule.
 *
 * @param raw the line as it is stored, with its end
 * @param tag names one finding of the rule; empty for all
 */
record BaselineLine(
    int number, String raw, String id, @Nullable Rule rule, String tag, String reason) {
  /** Format 2 added tags. No line of format 1 that named a rule had one. */
  static final String FORMAT = "2";

  private static final String FIRST_FORMAT = "1";

  /** An id may also end at the space of a code page, which reads as anything but ASCII. */
  static final Pattern ENTRY =
      Pattern.compile(
          "\\h*+(\\p{Alpha}++-\\d++(?!\\p{Graph})|[^\\h:#]*+)[\\h:]*+(.*)", Pattern.DOTALL);

  /** A reason may cite a ticket, as in "see #12". */
  private static final Pattern COMMENT = Pattern.compile("(?<!\\H)#(?!\\d)");

  /** Parses the readable {@code text} of a raw line. */
  static BaselineLine parse(int number, String raw, String text) throws IOException {
    String line = trim(text);
    Matcher entry = ENTRY.matcher(line);
    if (line.isEmpty() || line.startsWith("#") || !entry.matches()) {
      return new BaselineLine(number, raw, "", null, "", "");
    }
    String id = entry.group(1);
    String reason = reasonIn(entry.group(2));
    if (id.equalsIgnoreCase("format")) {
      if (!reason.equals(FORMAT) && !reason.equals(FIRST_FORMAT)) {
        throw new IOException(
            "this kit reads formats 1 and 2, not " + UserFile.quote(reason) + ". Upgrade it.");
      }
      return new BaselineLine(number, raw, "", null, "", reason);
    }
    if (id.isEmpty()) {
      throw new IOException("it does not start with a rule's id, or with # for a comment.");
    }
    String[] parts = id.split("/(?=.)", 2);
    Rule rule = Rule.byId(parts[0]).orElse(null);
    if (rule != null && reason.isEmpty()) {
      throw new IOException(id + " has no reason. Say after the id why it may fail.");
    }
    return new BaselineLine(number, raw, id, rule, parts.length > 1 ? parts[1] : "", reason);
  }

  /** Returns the stored line, but a format line as that of the present format. */
  String upgraded() {
    return id.isEmpty() && reason.equals(FIRST_FORMAT)
        ? raw.replaceFirst(FIRST_FORMAT, FORMAT)
        : raw;
  }

  boolean lists(String part) {
    return Tags.partsOf(tag).stream().anyMatch(part::equalsIgnoreCase);
  }

  boolean namesNoRule() {
    return rule == null && !id.isEmpty();
  }

  /** A comment that stands alone after the id is its reason. */
  private static String reasonIn(String rest) {
    Matcher comment = COMMENT.matcher(rest);
    if (!comment.find()) {
      return rest;
    }
    return trim(comment.start() == 0 ? rest.substring(1) : rest.substring(0, comment.start()));
  }

  /** Unlike {@link String#strip}, also drops no-break spaces and the end mark of DOS. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}

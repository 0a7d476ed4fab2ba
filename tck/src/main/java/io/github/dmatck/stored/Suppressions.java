package io.github.dmatck.stored;

import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.rules.Duty;
import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The findings of a whole program that its author has judged. It is saved as a baseline is. */
public final class Suppressions {
  /** Covers nothing. */
  public static final Suppressions NONE = new Suppressions(List.of());

  private static final String FORMAT = "1";
  private static final Pattern ENTRY = Pattern.compile("(\"[^\"]+\"|\\H+)\\h*(.*)", Pattern.DOTALL);

  private final List<Entry> entries;

  /** The name is a function, a source file, a line of one, or a static, and may have stars. */
  private record Entry(String where, Duty duty, String name) {
    boolean covers(DutyFinding finding) {
      Stream<String> places =
          finding.sides().stream()
              .flatMap(side -> side.stack().stream())
              .flatMap(
                  place ->
                      Stream.of(
                          place.function(), place.line(), place.line().replaceFirst(":\\d+$", "")));
      return finding.duty() == duty
          && Stream.concat(Stream.of(finding.object()), places)
              .anyMatch(
                  text ->
                      Stream.of("", "*/", "*::").anyMatch(outer -> matches(outer + name, text)));
    }
  }

  private Suppressions(List<Entry> entries) {
    this.entries = entries;
  }

  /** Reads a file, or throws {@link UnusableInputException}. */
  public static Suppressions read(Path file) {
    return parse(file.toString(), UserFile.read(file, "suppression file"));
  }

  static Suppressions parse(String name, byte[] bytes) {
    List<Entry> entries = new ArrayList<>();
    String where = name;
    try {
      Encoding encoding = Encoding.of(bytes);
      int number = 0;
      for (String text : encoding.readable(encoding.raw(bytes)).lines().toList()) {
        where = name + ":" + ++number;
        String line = BaselineLine.trim(text);
        Matcher entry = BaselineLine.ENTRY.matcher(line);
        if (!line.isEmpty() && !line.startsWith("#") && entry.matches()) {
          entry(where, entry.group(1), entry.group(2)).ifPresent(entries::add);
        }
      }
      return new Suppressions(entries);
    } catch (IOException e) {
      throw new UnusableInputException(where + ": " + e.getMessage(), e);
    }
  }

  /** Tells whether an entry names the finding's duty, and one of its places or its static. */
  public boolean covers(DutyFinding finding) {
    return entries.stream().anyMatch(entry -> entry.covers(finding));
  }

  /** Returns a sentence for each entry that covers none of these. */
  public List<String> staleEntries(List<DutyFinding> findings) {
    return entries.stream()
        .filter(entry -> findings.stream().noneMatch(entry::covers))
        .map(
            entry ->
                "%s is stale: no finding of %s has %s."
                    .formatted(entry.where(), entry.duty().id(), UserFile.quote(entry.name())))
        .toList();
  }

  private static Optional<Entry> entry(String where, String id, String rest) throws IOException {
    Matcher parts = ENTRY.matcher(rest);
    String name = parts.matches() && !rest.startsWith("#") ? parts.group(1) : "";
    if (id.equalsIgnoreCase("format")) {
      if (!name.equals(FORMAT)) {
        throw new IOException(
            "this kit reads format 1, not " + UserFile.quote(name) + ". Upgrade it.");
      }
      return Optional.empty();
    }
    Duty duty =
        Duty.byId(id)
            .orElseThrow(
                () ->
                    new IOException(
                        UserFile.quote(id)
                            + " is no duty. Start with an id such as USE-4, or with # for a"
                            + " comment."));
    if (name.isEmpty()) {
      throw new IOException(id + " needs the name of a function, a file or a static after it.");
    }
    return Optional.of(new Entry(where, duty, name.replace("\"", "").replace('\\', '/')));
  }

  /** A regular expression could take very long for many stars. */
  private static boolean matches(String pattern, String text) {
    String[] pieces = pattern.split("\\*", -1);
    if (pieces.length == 1 || !text.startsWith(pieces[0])) {
      return text.equals(pattern);
    }
    int at = pieces[0].length();
    for (int i = 1; i < pieces.length - 1 && at >= 0; i++) {
      at = text.indexOf(pieces[i], at);
      at += at < 0 ? 0 : pieces[i].length();
    }
    String last = pieces[pieces.length - 1];
    return at >= 0 && text.length() - last.length() >= at && text.endsWith(last);
  }
}

package io.github.dmatck.stored;

import io.github.dmatck.finding.Clause;
import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.input.UnusableInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings of a whole program that its author has judged. It is saved as a baseline is. */
public final class Suppressions {
  /** Covers nothing. */
  public static final Suppressions NONE = new Suppressions(List.of());

  private static final String FORMAT = "1";
  private static final Pattern ENTRY = Pattern.compile("(\"[^\"]+\"|\\H+)\\h*(.*)", Pattern.DOTALL);

  private static final Pattern SIGNATURE =
      Pattern.compile("(?:[\\w:*& ]+ )?([\\w:~*]+(?:<[^()]*>[\\w:~]*)?)\\(.*");

  private final List<Entry> entries;

  /** The entries that cover each set of names. A finding comes again under every timing. */
  private final Map<Names, List<Entry>> covering = new ConcurrentHashMap<>();

  /** A finding's duty, and all that an entry may call it by. */
  private record Names(Clause duty, Set<String> texts) {
    static Names of(Finding finding) {
      Stream<String> places =
          finding.sides().stream()
              .flatMap(side -> side.stack().stream())
              .flatMap(
                  place ->
                      Stream.of(
                          place.function(), place.line(), place.line().replaceFirst(":\\d+$", "")));
      return new Names(
          finding.clause(),
          Stream.concat(Stream.of(finding.tag(), finding.variable()), places)
              .collect(Collectors.toSet()));
    }
  }

  /** The name is a function, a source file, a line of one, or a static, and may have stars. */
  private record Entry(Duty duty, String name, String ifStale) {
    boolean covers(Names names) {
      return names.duty() == duty
          && Stream.of("", "*/", "*::")
              .map(outer -> (outer + name).split("\\*", -1))
              .anyMatch(pieces -> names.texts().stream().anyMatch(text -> matches(pieces, text)));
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
      int number = 0;
      for (String text : UserText.readable(UserText.raw(bytes)).lines().toList()) {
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
  public boolean covers(Finding finding) {
    return !entriesFor(finding).isEmpty();
  }

  /** Returns a sentence for each entry that covers none of these, in the file's order. */
  public Set<String> staleEntries(List<Finding> findings) {
    Set<String> stale = new LinkedHashSet<>();
    entries.forEach(entry -> stale.add(entry.ifStale()));
    findings.forEach(
        finding -> entriesFor(finding).forEach(entry -> stale.remove(entry.ifStale())));
    return stale;
  }

  private List<Entry> entriesFor(Finding finding) {
    return entries.isEmpty()
        ? entries
        : covering.computeIfAbsent(
            Names.of(finding),
            names -> entries.stream().filter(entry -> entry.covers(names)).toList());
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
    String bare = name.replace("\"", "").replace('\\', '/');
    String ifStale =
        "%s is stale: no finding of %s has %s.".formatted(where, duty.id(), UserFile.quote(bare));
    // Reports of 0.2.0 gave a C++ function with its parameters, and a template's with its result.
    Matcher signature = SIGNATURE.matcher(bare);
    return Optional.of(
        new Entry(
            duty,
            signature.matches() ? signature.group(1).replaceFirst("<.*>", "<*>") : bare,
            ifStale));
  }

  /**
   * Takes what lies between the stars. A regular expression could take very long for many stars.
   */
  private static boolean matches(String[] pieces, String text) {
    if (pieces.length == 1 || !text.startsWith(pieces[0])) {
      return text.equals(pieces[0]);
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

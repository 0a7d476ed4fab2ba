package io.github.dmatck.mutation;

import io.github.dmatck.firmware.Change;
import io.github.dmatck.firmware.HalCode;
import io.github.dmatck.image.Demangler;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.dwarf.SourceLine;
import io.github.dmatck.input.UnusableInputException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;

/** Chooses changes by their source files and their functions. */
public final class SourceFilter {
  private static final int MOST_SUGGESTIONS = 30;

  private SourceFilter() {}

  /** Returns the changes in a file whose path ends like a glob, or in a function of that name. */
  public static List<Change> select(HalCode code, List<String> globs) {
    Predicate<SourceLine> any = line -> false;
    for (String glob : globs) {
      Predicate<SourceLine> wanted = matcherOf(glob);
      if (code.changesWhere(wanted).isEmpty()) {
        List<String> files = filesOf(code.changesWhere(line -> !SourcePaths.isSdk(line.file())));
        throw new UnusableInputException(
            "--only "
                + glob
                + " matches none of the HAL's files or functions. Its files are "
                + String.join(", ", files.subList(0, Math.min(files.size(), MOST_SUGGESTIONS)))
                + (files.size() > MOST_SUGGESTIONS ? " and more" : ""));
      }
      any = any.or(wanted);
    }
    return code.changesWhere(any);
  }

  /** Returns the files that have these changes, sorted. */
  public static List<String> filesOf(List<Change> changes) {
    return changes.stream().map(Change::file).distinct().sorted().toList();
  }

  /** A function's name is matched as a path, with its namespaces and types for folders. */
  private static Predicate<SourceLine> matcherOf(String glob) {
    String path = glob.replace("::", "/");
    PathMatcher whole = matcher(path);
    PathMatcher tail = matcher("**/" + path);
    Map<String, Boolean> known = new HashMap<>();
    Predicate<String> matches = text -> whole.matches(pathOf(text)) || tail.matches(pathOf(text));
    return line ->
        known.computeIfAbsent(line.file(), matches::test)
            || known.computeIfAbsent(line.function(), name -> matches.test(asPath(name)));
  }

  private static String asPath(String function) {
    return Demangler.demangle(function).replaceAll("(?<=\\w)<[^<>]*>", "").replace("::", "/");
  }

  private static Path pathOf(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException notOfThisSystemOrLocale) {
      return Path.of(text.replaceAll("[^\\w./-]", "_"));
    }
  }

  private static PathMatcher matcher(String glob) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob);
    } catch (PatternSyntaxException e) {
      throw new UnusableInputException("--only " + glob + " is no glob: " + e.getDescription(), e);
    }
  }
}

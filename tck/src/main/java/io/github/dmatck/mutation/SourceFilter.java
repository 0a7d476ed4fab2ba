package io.github.dmatck.mutation;

import io.github.dmatck.firmware.Change;
import io.github.dmatck.input.UnusableInputException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Chooses changes by their source files. */
public final class SourceFilter {
  private SourceFilter() {}

  /** Returns the changes in files whose paths end like one of the globs, or with none, all. */
  public static List<Change> select(List<Change> all, List<String> globs) {
    if (globs.isEmpty()) {
      return all;
    }
    List<PathMatcher> matchers =
        globs.stream()
            .flatMap(glob -> Stream.of(glob, "**/" + glob))
            .map(SourceFilter::matcher)
            .toList();
    List<Change> chosen =
        all.stream()
            .filter(it -> matchers.stream().anyMatch(glob -> glob.matches(pathOf(it))))
            .toList();
    if (chosen.isEmpty()) {
      throw new UnusableInputException(
          "--only matches none of the HAL's files: " + String.join(", ", filesOf(all)));
    }
    return chosen;
  }

  /** Returns the files that have these changes, sorted. */
  public static List<String> filesOf(List<Change> changes) {
    return changes.stream().map(Change::file).distinct().sorted().toList();
  }

  private static Path pathOf(Change change) {
    try {
      return Path.of(change.path());
    } catch (InvalidPathException notOfThisSystemOrLocale) {
      return Path.of(change.path().replaceAll("[^\\w./-]", "_"));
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

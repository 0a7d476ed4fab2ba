package io.github.dmatck.stored;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The known findings of a subject. Each line has a rule's id, a tag and a reason, and accepts one
 * finding. One without a tag accepts every breach of its rule.
 */
public final class Baseline {
  /** Lists nothing. */
  public static final Baseline NONE = new Baseline("", List.of());

  static final int MAX_LINES = 10_000;

  private static final String WHAT = "baseline";
  private static final String HEADER =
      "# Known findings, for dma-tck: an id and a reason on each line.\nformat "
          + BaselineLine.FORMAT
          + "\n";
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
  private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

  private final String name;
  private final List<BaselineLine> lines;

  /** The lines that accept a finding, and the parts of its tag that none has. */
  private record Match(Finding finding, List<BaselineLine> lines, List<String> unlisted) {
    boolean isWhole() {
      return unlisted.isEmpty();
    }
  }

  private Baseline(String name, List<BaselineLine> lines) {
    this.name = name;
    this.lines = lines;
  }

  /** Reads a file, or throws {@link UnusableInputException}. */
  public static Baseline read(Path file) {
    return parse(file.toString(), UserFile.read(file, WHAT));
  }

  /** Creates the file or brings it up to date with the results, and returns what it then says. */
  public static Baseline update(Path file, Collection<RuleResult> results) {
    byte[] contents = (Files.exists(file) ? read(file) : NONE).updated(results);
    UserFile.replace(file, WHAT, contents);
    return parse(file.toString(), contents);
  }

  static Baseline parse(String name, byte[] bytes) {
    List<BaselineLine> lines = new ArrayList<>();
    Set<Rule> listed = EnumSet.noneOf(Rule.class);
    String where = name + ": ";
    try {
      for (String raw : AFTER_LINE_END.split(UserText.raw(bytes), MAX_LINES + 1)) {
        if (raw.isEmpty()) {
          break;
        }
        int number = lines.size() + 1;
        where = at(name, number);
        if (number > MAX_LINES) {
          throw new IOException("a baseline may have " + MAX_LINES + " lines. Check the path.");
        }
        BaselineLine line = BaselineLine.parse(number, raw, UserText.readable(raw));
        if (line.rule() != null && line.tag().isEmpty() && !listed.add(line.rule())) {
          throw new IOException(line.id() + " is listed twice. Keep one line.");
        }
        lines.add(line);
      }
      return new Baseline(name, lines);
    } catch (IOException e) {
      throw new UnusableInputException(where + e.getMessage(), e);
    }
  }

  /** Marks the findings that are listed. A rule's result is known if all of them are. */
  public RuleResult apply(RuleResult result) {
    if (!needsEntries(result)) {
      return result;
    }
    List<Match> matches = matches(result);
    if (matches.stream().allMatch(Match::isWhole)) {
      return result.known(
          matches.stream()
              .flatMap(it -> it.lines().stream())
              .map(BaselineLine::reason)
              .distinct()
              .collect(Collectors.joining("; ")));
    }
    return result.partlyKnown(
        matches.stream()
            .map(it -> it.isWhole() ? it.finding().counting(Finding.Standing.KNOWN) : it.finding())
            .toList());
  }

  /** Tells whether a line has this tag, or this part of one. */
  public boolean lists(Rule rule, String tag) {
    return linesOf(rule).stream().anyMatch(line -> line.lists(tag));
  }

  private List<Match> matches(RuleResult result) {
    List<BaselineLine> left = linesOf(result.rule());
    List<Match> matches = new ArrayList<>();
    for (Finding finding : result.findings()) {
      boolean breach = result.failed() || Tags.namesGuess(finding.tag());
      Match match = new Match(finding, new ArrayList<>(), new ArrayList<>());
      // Two crashes in one file share a tag, so each needs a line of its own.
      List<BaselineLine> spent = new ArrayList<>();
      for (String part : Tags.partsOf(finding.tag())) {
        Optional<BaselineLine> own = left.stream().filter(it -> it.lists(part)).findFirst();
        own.filter(it -> Tags.namesCrash(part)).ifPresent(spent::add);
        own.or(() -> left.stream().filter(it -> breach && it.tag().isEmpty()).findFirst())
            .ifPresentOrElse(match.lines()::add, () -> match.unlisted().add(part));
      }
      left.removeAll(spent);
      matches.add(match);
    }
    return matches;
  }

  /** Says how to mend the file, if it lists what a rule was checked for and does not show. */
  public List<String> problemsWith(RuleResult result) {
    String fate =
        switch (result.status()) {
          case PASS -> " now passes";
          case NOT_APPLICABLE -> " does not apply";
          default -> " is no longer found";
        };
    return staleLines(result).stream()
        .map(
            line ->
                at(name, line.number())
                    + result.rule().id()
                    + (result.failed() ? "/" + line.tag() : "")
                    + fate
                    + ". Delete the line.")
        .toList();
  }

  /** Returns a sentence for each stale line and each id that names no rule. */
  public List<String> problemsWith(Collection<RuleResult> results) {
    List<String> problems = new ArrayList<>();
    for (BaselineLine line : lines) {
      if (line.namesNoRule()) {
        problems.add(
            at(name, line.number())
                + ("there is no rule " + UserFile.quote(line.id()) + ".")
                + " Correct the id or delete the line; 'dma-tck rules' lists the ids.");
      }
    }
    results.forEach(result -> problems.addAll(problemsWith(result)));
    return problems;
  }

  /** A failure may hide what is undecided, and an undecided rule anything. */
  private List<BaselineLine> staleLines(RuleResult result) {
    List<BaselineLine> left = linesOf(result.rule());
    // One test class's result stands for a structure rule, and another's may have a line too.
    if (result.failed() && result.rule().profile() != Profile.STRUCTURE) {
      matches(result).forEach(match -> left.removeAll(match.lines()));
      left.removeIf(it -> it.tag().isEmpty() || !Tags.namesFailure(it.tag()));
    } else if (result.status() != Status.PASS && result.status() != Status.NOT_APPLICABLE) {
      left.clear();
    }
    return left;
  }

  /**
   * Returns the file without its stale lines and with a line for each new finding. A line with an
   * unknown id becomes a comment, and every other line stays but for the format's number.
   */
  byte[] updated(Collection<RuleResult> results) {
    Set<BaselineLine> stale = new HashSet<>();
    List<String> entries = new ArrayList<>();
    for (RuleResult result : results) {
      stale.addAll(staleLines(result));
      if (needsEntries(result)) {
        matches(result).stream()
            .filter(it -> !it.isWhole())
            .map(it -> it.finding().tagged(Tags.join(it.unlisted().stream())))
            .forEach(it -> entries.add(entryFor(it)));
      }
    }
    StringBuilder raw = new StringBuilder(lines.isEmpty() ? HEADER : "");
    for (BaselineLine line : lines) {
      if (!stale.contains(line)) {
        raw.append(line.namesNoRule() ? "# " : "")
            .append(entries.isEmpty() ? line.raw() : line.upgraded());
      }
    }
    Matcher firstEnd = LINE_END.matcher(lines.isEmpty() ? HEADER : lines.get(0).raw());
    String end = firstEnd.find() ? firstEnd.group() : "\n";
    for (String entry : entries) {
      boolean unended = !raw.isEmpty() && "\r\n".indexOf(raw.charAt(raw.length() - 1)) < 0;
      raw.append(unended ? end : "").append(UserText.rawOf(entry)).append(end);
    }
    return UserText.bytes(raw.toString());
  }

  /** A subject's message must start neither another line nor a comment. */
  private static String entryFor(Finding finding) {
    String reason =
        finding.message().replaceAll("(?:[\\p{C}\\p{Z}]|(?<!\\H)#(?!\\d))++", " ").strip();
    return finding.id() + "  " + (reason.isEmpty() ? "it fails" : reason);
  }

  private static boolean needsEntries(RuleResult result) {
    return result.status() != Status.PASS && !result.findings().isEmpty();
  }

  private List<BaselineLine> linesOf(Rule rule) {
    return lines.stream()
        .filter(line -> line.rule() == rule)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String at(String name, int number) {
    return name + ", line " + number + ": ";
  }
}

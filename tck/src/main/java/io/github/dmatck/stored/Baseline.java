package io.github.dmatck.stored;

import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.UnusableInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The known failures of a subject: a rule's id and a reason on each line. */
public final class Baseline {
  /** Lists nothing. */
  public static final Baseline NONE = new Baseline("", Encoding.PLAIN, List.of());

  static final int MAX_LINES = 10_000;

  private static final String WHAT = "baseline";
  private static final String HEADER =
      "# Known failures, for dma-tck: a rule's id and a reason on each line.\nformat "
          + BaselineLine.FORMAT
          + "\n";
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
  private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

  private final String name;
  private final Encoding encoding;
  private final List<BaselineLine> lines;

  private Baseline(String name, Encoding encoding, List<BaselineLine> lines) {
    this.name = name;
    this.encoding = encoding;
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
      Encoding encoding = Encoding.of(bytes);
      for (String raw : AFTER_LINE_END.split(encoding.raw(bytes), MAX_LINES + 1)) {
        if (raw.isEmpty()) {
          break;
        }
        int number = lines.size() + 1;
        where = at(name, number);
        if (number > MAX_LINES) {
          throw new IOException("a baseline may have " + MAX_LINES + " lines. Check the path.");
        }
        BaselineLine line = BaselineLine.parse(number, raw, encoding.readable(raw));
        if (line.rule() != null && !listed.add(line.rule())) {
          throw new IOException(line.id() + " is listed twice. Keep one line.");
        }
        lines.add(line);
      }
      return new Baseline(name, encoding, lines);
    } catch (IOException e) {
      throw new UnusableInputException(where + e.getMessage(), e);
    }
  }

  /** Marks a failure as known if it is listed. */
  public RuleResult apply(RuleResult result) {
    return result.status() != Status.FAIL
        ? result
        : lineOf(result.rule()).map(line -> result.known(line.reason())).orElse(result);
  }

  /** Says how to mend the file, if it lists a rule that was checked and does not fail. */
  public Optional<String> problemWith(RuleResult result) {
    if (!isStaleIfListed(result)) {
      return Optional.empty();
    }
    String fate = result.status() == Status.PASS ? " now passes" : " does not apply";
    return lineOf(result.rule())
        .map(line -> at(name, line.number()) + result.rule().id() + fate + ". Delete the line.");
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
    results.forEach(result -> problemWith(result).ifPresent(problems::add));
    return problems;
  }

  /**
   * Returns the file without its stale lines and with a line for each new failure. A line with an
   * unknown id becomes a comment, and every other byte stays.
   */
  byte[] updated(Collection<RuleResult> results) {
    Set<Rule> stale = EnumSet.noneOf(Rule.class);
    results.stream().filter(Baseline::isStaleIfListed).forEach(result -> stale.add(result.rule()));
    StringBuilder raw = new StringBuilder(lines.isEmpty() ? HEADER : "");
    for (BaselineLine line : lines) {
      if (line.rule() == null || !stale.contains(line.rule())) {
        raw.append(line.namesNoRule() ? "# " : "").append(line.raw());
      }
    }
    Matcher firstEnd = LINE_END.matcher(lines.isEmpty() ? HEADER : lines.get(0).raw());
    String end = firstEnd.find() ? firstEnd.group() : "\n";
    for (RuleResult result : results) {
      if (result.failed() && lineOf(result.rule()).isEmpty()) {
        boolean unended = !raw.isEmpty() && "\r\n".indexOf(raw.charAt(raw.length() - 1)) < 0;
        raw.append(unended ? end : "").append(encoding.rawOf(entryFor(result))).append(end);
      }
    }
    return encoding.bytes(raw.toString());
  }

  /** A subject's message must start neither another line nor a comment. */
  private static String entryFor(RuleResult failure) {
    String reason =
        failure.message().replaceAll("(?:[\\p{C}\\p{Z}]|(?<!\\H)#(?!\\d))++", " ").strip();
    return failure.rule().id() + "  " + (reason.isEmpty() ? "it fails" : reason);
  }

  private static boolean isStaleIfListed(RuleResult result) {
    return result.status() == Status.PASS || result.status() == Status.NOT_APPLICABLE;
  }

  private Optional<BaselineLine> lineOf(Rule rule) {
    return lines.stream().filter(line -> line.rule() == rule).findFirst();
  }

  private static String at(String name, int number) {
    return name + ", line " + number + ": ";
  }
}

package io.github.dmatck.stored;

import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.UnusableInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The known failures of a subject: a rule's id and a reason on each line. */
public final class Baseline {
  /** Lists nothing. */
  public static final Baseline NONE = new Baseline("", List.of());

  private static final String FORMAT = "1";
  private static final String HEADER =
      "# Known failures, for dma-tck: a rule's id and a reason on each line.\nformat " + FORMAT;
  private static final Pattern ENTRY =
      Pattern.compile("\\h*+([^\\h:]*+)[\\h:]*+(.*)", Pattern.DOTALL);

  private final String name;
  private final List<Line> lines;

  /** A line as it was written. Only an entry has an id, and only a known id a rule. */
  private record Line(int number, String text, String id, @Nullable Rule rule, String reason) {}

  private Baseline(String name, List<Line> lines) {
    this.name = name;
    this.lines = lines;
  }

  /** Reads a file, or throws {@link UnusableInputException}. */
  public static Baseline read(Path file) {
    return parse(file.toString(), UserFile.read(file, "baseline"));
  }

  static Baseline parse(String name, String text) {
    List<Line> lines = new ArrayList<>();
    Set<Rule> listed = EnumSet.noneOf(Rule.class);
    for (String written : text.lines().toList()) {
      Line line = parse(name, lines.size() + 1, written);
      if (line.rule() != null && !listed.add(line.rule())) {
        throw unusable(name, line.number(), line.id() + " is listed twice. Keep one line.");
      }
      lines.add(line);
    }
    return new Baseline(name, lines);
  }

  private static Line parse(String name, int number, String text) {
    Matcher entry = ENTRY.matcher(text);
    String id = entry.matches() ? entry.group(1) : "";
    String reason = entry.group(2).strip();
    if (id.equalsIgnoreCase("format")) {
      if (!reason.equals(FORMAT)) {
        throw unusable(name, number, "this kit reads format 1, not " + reason + ". Upgrade it.");
      }
      id = "";
    } else if (id.isEmpty() && !reason.isEmpty()) {
      throw unusable(name, number, "it does not start with a rule's id, or with # for a comment.");
    }
    if (id.isEmpty() || id.startsWith("#")) {
      return new Line(number, text, "", null, "");
    }
    Rule rule = Rule.byId(id).orElse(null);
    if (rule != null && reason.isEmpty()) {
      throw unusable(name, number, id + " has no reason. Say after the id why it may fail.");
    }
    return new Line(number, text, id, rule, reason);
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
    for (Line line : lines) {
      if (namesNoRule(line)) {
        problems.add(
            at(name, line.number())
                + ("there is no rule '" + line.id() + "'.")
                + " Correct the id or delete the line; 'dma-tck rules' lists the ids.");
      }
    }
    results.forEach(result -> problemWith(result).ifPresent(problems::add));
    return problems;
  }

  /**
   * Returns the text without its stale lines and with a line for each new failure. Comments and
   * reasons stay, and a line with an unknown id becomes a comment.
   */
  public String updatedText(Collection<RuleResult> results) {
    Set<Rule> stale = EnumSet.noneOf(Rule.class);
    results.stream().filter(Baseline::isStaleIfListed).forEach(result -> stale.add(result.rule()));
    StringBuilder text = new StringBuilder(lines.isEmpty() ? HEADER + "\n" : "");
    for (Line line : lines) {
      if (line.rule() == null || !stale.contains(line.rule())) {
        text.append(namesNoRule(line) ? "# " : "").append(line.text()).append('\n');
      }
    }
    for (RuleResult result : results) {
      if (result.failed() && lineOf(result.rule()).isEmpty()) {
        String reason = result.message().replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ");
        text.append(result.rule().id()).append("  ").append(reason).append('\n');
      }
    }
    return text.toString();
  }

  private static boolean isStaleIfListed(RuleResult result) {
    return result.status() == Status.PASS || result.status() == Status.NOT_APPLICABLE;
  }

  private static boolean namesNoRule(Line line) {
    return line.rule() == null && !line.id().isEmpty();
  }

  private Optional<Line> lineOf(Rule rule) {
    return lines.stream().filter(line -> line.rule() == rule).findFirst();
  }

  private static UnusableInputException unusable(String name, int number, String problem) {
    return new UnusableInputException(at(name, number) + problem);
  }

  private static String at(String name, int number) {
    return name + ", line " + number + ": ";
  }
}

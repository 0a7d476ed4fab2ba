package io.github.dmatck.mutation;

import static java.util.stream.Collectors.joining;

import io.github.dmatck.finding.Level;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * What is wrong with a subject before any mutation.
 *
 * @param failed the MUST rules that fail
 * @param warned the SHOULD rules that fail
 * @param undecided the inconclusive rules, blocked ones too
 */
public record Unchanged(List<Rule> failed, List<Rule> warned, List<Rule> undecided) {
  /** Nothing is. */
  public static final Unchanged SOUND = new Unchanged(List.of(), List.of(), List.of());

  static Unchanged of(List<RuleResult> results) {
    return new Unchanged(
        rules(results, it -> it.failed() && it.rule().level() == Level.MUST),
        rules(results, it -> it.failed() && it.rule().level() == Level.SHOULD),
        rules(results, it -> it.status() == Status.INCONCLUSIVE));
  }

  /** Returns the verdict, unless it is the good one. */
  String verdict() {
    return !failed.isEmpty() ? "nonconformant" : !undecided.isEmpty() ? "inconclusive" : "";
  }

  /** Returns sentences that name the rules, or nothing. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (!failed.isEmpty()) {
      parts.add("already fails certification, on " + ids(failed));
    }
    if (!warned.isEmpty()) {
      parts.add("has a warning on " + ids(warned));
    }
    if (!undecided.isEmpty()) {
      parts.add("is inconclusive on " + ids(undecided));
    }
    return parts.isEmpty()
        ? ""
        : "The unchanged firmware " + String.join(". It ", parts) + ". Run certify to see why.";
  }

  private static List<Rule> rules(List<RuleResult> results, Predicate<RuleResult> condition) {
    return results.stream().filter(condition).map(RuleResult::rule).toList();
  }

  private static String ids(List<Rule> rules) {
    return rules.stream().map(Rule::id).collect(joining(", "));
  }
}

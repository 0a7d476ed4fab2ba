package io.github.dmatck.result;

import io.github.dmatck.rules.Level;
import io.github.dmatck.rules.Rule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome of a whole run.
 *
 * @param tries the tries asked for each rule
 * @param fullTries the fewest tries that can earn a conformant verdict
 * @param rules one result for each rule of the catalogue, in its order; any that is not given is
 *     listed as not run
 */
public record Certificate(
    Identity subject, long seed, int tries, int fullTries, List<RuleResult> rules) {

  /** Completes the results to the whole catalogue. */
  public Certificate {
    Map<Rule, RuleResult> given = new EnumMap<>(Rule.class);
    for (RuleResult result : rules) {
      if (given.put(result.rule(), result) != null) {
        throw new IllegalArgumentException("two results for " + result.rule().id());
      }
    }
    rules =
        Arrays.stream(Rule.values())
            .map(r -> given.getOrDefault(r, RuleResult.untried(r, Status.NOT_RUN, "not selected")))
            .toList();
  }

  /** Returns what the results add up to. */
  public Verdict verdict() {
    if (failures(Level.MUST) > 0) {
      return Verdict.NONCONFORMANT;
    }
    if (count(Status.INCONCLUSIVE) > 0 || checkedNothing()) {
      return Verdict.INCONCLUSIVE;
    }
    return count(Status.NOT_RUN) > 0 || tries < fullTries ? Verdict.PARTIAL : Verdict.CONFORMANT;
  }

  /** Tells whether no rule either passed or failed. */
  public boolean checkedNothing() {
    return count(Status.PASS) + count(Status.FAIL) == 0;
  }

  /** Returns how many rules have a status. */
  public long count(Status status) {
    return rules.stream().filter(result -> result.status() == status).count();
  }

  /** Returns how many rules of a level failed. */
  public long failures(Level level) {
    return rules.stream()
        .filter(result -> result.status() == Status.FAIL && result.rule().level() == level)
        .count();
  }
}

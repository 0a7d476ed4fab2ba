package io.github.dmatck.engine;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Findings;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.rules.Rule;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which violations fail a rule, so that one defect does not fail them all.
 *
 * <p>A crash fails the rule being tried, except in a call that another rule is about, such as
 * abort, when that rule's own property fails. So no crash goes unreported.
 */
final class Judge {
  private final Predicate<Rule> isBroken;

  /** Takes a test of whether a rule's own property finds a violation {@link #of} that rule. */
  Judge(Predicate<Rule> isBroken) {
    this.isBroken = isBroken;
  }

  /** Returns the first violation that fails the rule. */
  @Nullable Violation against(Rule rule, Findings findings) {
    for (Violation violation : findings.violations()) {
      if (isOf(rule, violation) || isUnexplainedCrash(violation)) {
        return violation;
      }
    }
    return null;
  }

  /** Tells whether the rule itself was broken, crashes that are another rule's aside. */
  boolean of(Rule rule, Findings findings) {
    return findings.violations().stream().anyMatch(violation -> isOf(rule, violation));
  }

  private boolean isOf(Rule rule, Violation violation) {
    Blame blame = violation.blame();
    return blame.rule() == null || (blame.rule() == rule && !isExcused(blame));
  }

  private boolean isUnexplainedCrash(Violation violation) {
    Blame blame = violation.blame();
    Rule owner = blame.rule();
    return violation.crash() && owner != null && !isBroken.test(owner) && !isExcused(blame);
  }

  private boolean isExcused(Blame blame) {
    return blame.unless().stream().anyMatch(isBroken);
  }
}

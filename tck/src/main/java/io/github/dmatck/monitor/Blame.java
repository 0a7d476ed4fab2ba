package io.github.dmatck.monitor;

import io.github.dmatck.finding.Rule;
import java.util.Set;

/**
 * What a violation counts against. Violations with equal blame are the same defect.
 *
 * @param rule the rule that fails for it, unless another finding explains it
 * @param check tells defects under that rule apart; empty for its main check
 * @param aspect tells apart the ways in which a check fails. One defect may show in several.
 * @param place where an exception or a panic came from, which tells crashes apart; or empty
 * @param broken the rules whose statements it breaks
 * @param unless the rules whose findings explain it. A HAL that overruns every buffer also overruns
 *     on a busy channel, and that is not a second defect.
 * @param blocks whether it is a crash in a call that no rule's scenarios can do without
 */
public record Blame(
    Rule rule,
    String check,
    String aspect,
    String place,
    Set<Rule> broken,
    Set<Rule> unless,
    boolean blocks) {
  /** Tells whether the two are one defect under one rule, whatever their circumstances. */
  public boolean isSameDefect(Blame other) {
    return rule == other.rule && check.equals(other.check);
  }
}

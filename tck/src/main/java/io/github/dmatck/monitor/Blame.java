package io.github.dmatck.monitor;

import io.github.dmatck.rules.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Which rule a violation counts against.
 *
 * @param rule the rule, or null for whichever is being tried
 * @param unless a more general rule which, if the subject breaks it, explains this too. A HAL that
 *     overruns every buffer also overruns on a busy channel, and that is not a second defect.
 */
public record Blame(@Nullable Rule rule, @Nullable Rule unless) {
  /** For a crash in a call that every property makes. */
  public static final Blame RULE_BEING_TRIED = new Blame(null, null);

  public static Blame on(Rule rule) {
    return new Blame(rule, null);
  }
}

package io.github.dmatck.monitor;

import io.github.dmatck.rules.Rule;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rule a violation counts against.
 *
 * @param rule the rule, or null for whichever is being tried
 * @param unless more general rules, any of which, if the subject breaks it, explains this too. A
 *     HAL that overruns every buffer also overruns on a busy channel, and that is not a second
 *     defect.
 */
public record Blame(@Nullable Rule rule, List<Rule> unless) {
  /** For a crash in a call that every property makes. */
  public static final Blame RULE_BEING_TRIED = new Blame(null, List.of());

  public static Blame on(Rule rule) {
    return new Blame(rule, List.of());
  }

  /** Returns the rule that the call is about in ordinary circumstances. */
  public @Nullable Rule mostGeneral() {
    return unless.isEmpty() ? rule : unless.get(0);
  }

  /** Adds a more general rule. It must not in turn be excused by this one. */
  public Blame unless(Rule general) {
    return new Blame(rule, Stream.concat(unless.stream(), Stream.of(general)).toList());
  }
}

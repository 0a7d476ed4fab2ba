package io.github.dmatck.monitor;

import java.util.List;

/**
 * Something that a subject must not do.
 *
 * @param crash whether the subject hung, panicked or faulted
 * @param doubts the model's guesses and gaps that the scenario had met by then
 */
public record Violation(Blame blame, String message, boolean crash, List<String> doubts) {
  /** A call that only the wall clock could end. */
  public static final Violation STUCK =
      new Violation(
          Blame.RULE_BEING_TRIED,
          "a call neither returned nor used the CPU port: it spins or blocks in Java code",
          true,
          List.of());
}

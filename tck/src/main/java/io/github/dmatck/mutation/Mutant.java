package io.github.dmatck.mutation;

import io.github.dmatck.finding.Rule;
import java.util.Set;

/**
 * One seeded fault, and what became of it.
 *
 * @param change what was changed, in the words of the tool
 * @param status the tool's own name for the outcome
 * @param killers the rules that did not hold; empty unless it was killed
 */
public record Mutant(
    Place place, String change, MutantOutcome outcome, String status, Set<Rule> killers) {
  /**
   * Where the fault is.
   *
   * @param source the text of the line; empty if it is not to be had
   */
  public record Place(String file, int line, String function, String source) {}

  /** Refuses a kill that no rule made. */
  public Mutant {
    killers = Set.copyOf(killers);
    if (killers.isEmpty() == (outcome == MutantOutcome.KILLED)) {
      throw new IllegalArgumentException(outcome + " does not go with the killers " + killers);
    }
  }
}

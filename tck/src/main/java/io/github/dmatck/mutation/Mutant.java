package io.github.dmatck.mutation;

import io.github.dmatck.finding.Rule;
import java.util.Set;

/**
 * One seeded fault, and what became of it.
 *
 * @param change what was changed, in the words of the tool
 * @param status the tool's own name for the outcome
 * @param killers the rules that did not hold; empty unless it was killed, or if only the author's
 *     own tests did that
 * @param isSafe whether it only leaks memory, which no rule may forbid
 */
public record Mutant(
    Place place,
    String change,
    MutantOutcome outcome,
    String status,
    Set<Rule> killers,
    boolean isSafe) {
  /**
   * Where the fault is.
   *
   * @param source the text of the line; empty if it is not to be had
   */
  public record Place(String file, int line, String function, String source) {}

  /** Refuses killers without a kill. */
  public Mutant {
    killers = Set.copyOf(killers);
    if (!killers.isEmpty() && outcome != MutantOutcome.KILLED) {
      throw new IllegalArgumentException(outcome + " does not go with the killers " + killers);
    }
  }

  /** Makes one that is not known to be safe. */
  public Mutant(
      Place place, String change, MutantOutcome outcome, String status, Set<Rule> killers) {
    this(place, change, outcome, status, killers, false);
  }

  /** Marks a survivor as safe if it leaks. */
  Mutant leaking(boolean leaks) {
    return new Mutant(
        place, change, outcome, status, killers, leaks && outcome == MutantOutcome.SURVIVED);
  }

  /** Returns the heading under which one that was not killed is listed. */
  public String heading() {
    return switch (outcome) {
      case SURVIVED -> isSafe ? "Safe leaks, which no rule may kill" : "Survived";
      case UNREACHED -> "Never reached";
      case UNDECIDED -> "Undecided";
      case KILLED -> "Killed";
    };
  }
}

package io.github.dmatck.mutation;

import java.util.Locale;

/** What became of a mutant. */
public enum MutantOutcome {
  /** A rule that held for the original did not hold for the mutant. Nothing else is a kill. */
  KILLED,
  /** The changed code ran, and every rule still held. */
  SURVIVED,
  /** No scenario ran the changed code. */
  UNREACHED,
  /** The run ended without a verdict, by a timeout for example. */
  UNDECIDED;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package io.github.dmatck.mutation;

import java.util.Locale;

/** What became of a mutant. */
public enum MutantOutcome {
  /**
   * A rule, or a test of the author's that counts, held for the original and not for the mutant.
   */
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

package io.github.dmatck.hardware.sim;

/** One thing that the chip might do where nobody knows what it does. */
public sealed interface Reading permits Assumption, Alternative {
  /** Returns the likeliest reading of the same unknown, which also stands for that unknown. */
  Assumption unknown();

  /** Returns what the chip does by this reading. */
  String statement();

  /** Returns the statement, with the id of its fact. */
  default String describe() {
    return statement() + " (" + unknown().fact() + ")";
  }
}

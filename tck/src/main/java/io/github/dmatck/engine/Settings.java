package io.github.dmatck.engine;

import io.github.dmatck.input.UnusableInputException;

/**
 * What decides a run's scenarios.
 *
 * @param tries how many to generate for each rule
 */
public record Settings(long seed, int tries, Depth depth) {
  /** How far to go after a failure. Much of it is wasted where nobody reads the result. */
  public enum Depth {
    /** Looks on for other defects, and shrinks each. */
    THOROUGH,
    /** Stops at a rule's first finding, and still tells which rule's it is. */
    QUICK,

    /** As {@link #QUICK}, and its findings have no trace. */
    UNTOLD,
    /** Stops at the first breach of a rule or crash in its scenarios, whatever the cause. */
    HASTY
  }

  /** The fewest tries that make a full run. */
  public static final int DEFAULT_TRIES = 1000;

  /** A thousand times the default: more is likelier a slip than a wish. */
  private static final int MOST_TRIES = 1_000_000;

  /** Refuses a number of tries out of range, naming the {@code option} that gave it. */
  public static int checkedTries(String option, long tries) {
    if (tries < 1 || tries > MOST_TRIES) {
      throw new UnusableInputException(
          option + " must be at least 1 and at most " + MOST_TRIES + ", not " + tries);
    }
    return (int) tries;
  }

  public Settings(long seed, int tries) {
    this(seed, tries, Depth.THOROUGH);
  }

  public boolean thorough() {
    return depth == Depth.THOROUGH;
  }
}

package io.github.dmatck.engine;

/**
 * What decides a run's scenarios.
 *
 * @param tries how many to generate for each rule
 * @param shrinks whether to shrink a failure, which is wasted where nobody reads it
 */
public record Settings(long seed, int tries, boolean shrinks) {
  /** The fewest tries that make a full run. */
  public static final int DEFAULT_TRIES = 1000;

  public Settings(long seed, int tries) {
    this(seed, tries, true);
  }
}

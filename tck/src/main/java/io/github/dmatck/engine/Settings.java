package io.github.dmatck.engine;

/**
 * What decides a run's scenarios.
 *
 * @param tries how many to generate for each rule
 */
public record Settings(long seed, int tries) {
  /** The fewest tries that make a full run. */
  public static final int DEFAULT_TRIES = 1000;
}

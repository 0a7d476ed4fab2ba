package io.github.dmatck.hardware.blocks.pio;

/** The pins as a block sees them: a cycle late, and two more through each pin's synchroniser. */
final class Inputs {
  private static final int LATENCY = 3;

  /** The levels at the end of the cycle {@code changed}, and of each of those before it. */
  private final int[] history = new int[LATENCY + 1];

  private long changed = -LATENCY;

  /** INPUT_SYNC_BYPASS. */
  int bypass;

  int latest() {
    return history[0];
  }

  void change(long cycle, int levels) {
    long elapsed = cycle - changed;
    for (int age = LATENCY; age > 0; age--) {
      history[age] = history[(int) Math.max(0, age - elapsed)];
    }
    history[0] = levels;
    changed = cycle;
  }

  /** Takes pins that it has not followed so far to have had these levels all along. */
  void adopt(int pins, int levels) {
    for (int age = 0; age <= LATENCY; age++) {
      history[age] = (history[age] & ~pins) | (levels & pins);
    }
  }

  /** Tells whether every change so far shows in this cycle. */
  boolean areSettled(long cycle) {
    return cycle >= changed + LATENCY;
  }

  int at(long cycle) {
    return (endOf(cycle - 1) & bypass) | (endOf(cycle - LATENCY) & ~bypass);
  }

  private int endOf(long cycle) {
    return history[(int) Math.max(0, changed - cycle)];
  }
}

package io.github.dmatck.finding;

import java.util.Locale;

/**
 * How the bus holds up the DMA and the cores in one run of a whole program. A saved case stores it.
 *
 * @param issueGap extra cycles between two transfers from memory to memory
 * @param readStall extra cycles before such a transfer's read
 * @param depth how many of them may be in flight, 1 to 4
 * @param pacedStall extra cycles before a read while a peripheral depends on the DMA's pace
 * @param coreStall the cycles for which one of two cores may be held up between reading a register
 *     and writing it back
 */
public record Timing(int issueGap, int readStall, int depth, int pacedStall, int coreStall) {
  /** A free bus. */
  public static final Timing USUAL = new Timing(0, 0, 4, 0, 0);

  /** No timing makes a program slower than this many times. */
  public static final int MOST_SLOWDOWN = 17;

  /** A sixteenth of the full speed, as when a copy misses the flash's cache or shares the bus. */
  public static final Timing SLOWEST = new Timing(15, 60, 4, 2, 200);

  /** Rejects a timing that is slower than any board. */
  public Timing {
    if (issueGap < 0
        || issueGap > 15
        || depth < 1
        || depth > 4
        || readStall < 0
        || readStall > longestStall(depth)
        || pacedStall < 0
        || pacedStall > 2
        || coreStall < 0
        || coreStall > 200) {
      throw new IllegalArgumentException("no board has that timing");
    }
  }

  /** Says it in a few words. */
  public String describe() {
    if (coreStall > 0) {
      Timing bus = new Timing(issueGap, readStall, depth, pacedStall, 0);
      return (bus.equals(USUAL) ? "" : bus.describe() + ", and ")
          + "a cache miss that holds a core up for "
          + Words.count(coreStall, "cycle")
          + " between reading a register and writing it back";
    }
    double cycles = Math.max(1 + issueGap, (2.0 + readStall) / depth);
    if (equals(USUAL)) {
      return "the usual timing";
    }
    return cycles == 1 && pacedStall > 0
        ? "a busy bus, which holds each paced word up for "
            + (pacedStall == 1 ? "a cycle" : pacedStall + " cycles")
        : String.format(
            Locale.ROOT, "a busy bus, on which a copy takes %.1f cycles a word", cycles);
  }

  /** Returns the longest stall of a read that a board can have. */
  public static int longestStall(int depth) {
    return 16 * depth - 2;
  }
}

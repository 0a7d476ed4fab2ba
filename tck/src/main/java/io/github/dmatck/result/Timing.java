package io.github.dmatck.result;

/**
 * How the bus holds up the DMA in one run of a whole program. A saved case stores it.
 *
 * @param issueGap extra cycles between two transfers from memory to memory
 * @param readStall extra cycles before such a transfer's read
 * @param depth how many of them may be in flight, 1 to 4
 * @param pacedStall extra cycles before a read while a peripheral depends on the DMA's pace
 */
public record Timing(int issueGap, int readStall, int depth, int pacedStall) {
  /** A free bus. */
  public static final Timing USUAL = new Timing(0, 0, 4, 0);
}

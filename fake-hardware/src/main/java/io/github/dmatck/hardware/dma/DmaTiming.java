package io.github.dmatck.hardware.dma;

/**
 * How fast the bus lets the DMA go. Other masters and slow slaves can cause any of these delays.
 *
 * @param startDelay extra cycles from a trigger to its first transfer
 * @param issueGap extra cycles between issuing one transfer and the next
 * @param readStall extra cycles from issuing a transfer to its read
 * @param writeStall extra cycles from a transfer's read to its write
 * @param depth how many transfers may be in flight, 1 to {@link #MAX_DEPTH}
 */
public record DmaTiming(int startDelay, int issueGap, int readStall, int writeStall, int depth) {
  /** The most transfers that can be in flight. */
  public static final int MAX_DEPTH = 4;

  /** A free bus: one transfer each cycle. */
  public static final DmaTiming FASTEST = new DmaTiming(0, 0, 0, 0, MAX_DEPTH);

  /** Rejects timings that no bus has. */
  public DmaTiming {
    requireDelay("startDelay", startDelay);
    requireDelay("issueGap", issueGap);
    requireDelay("readStall", readStall);
    requireDelay("writeStall", writeStall);
    if (depth < 1 || depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "depth is " + depth + ", but it must be 1 to " + MAX_DEPTH);
    }
  }

  private static void requireDelay(String name, int cycles) {
    if (cycles < 0) {
      throw new IllegalArgumentException(name + " is " + cycles + ", but it must not be negative");
    }
  }
}

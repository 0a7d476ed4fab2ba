package io.github.dmatck.hardware.sim;

import java.util.stream.IntStream;

/** One of those that act on the bus: a core, or a channel of the DMA. */
public record Master(boolean isCore, int index) {
  /** No chip has more cores. */
  public static final int MOST_CORES = 2;

  /** No chip has more channels, since CHAIN_TO has four bits. */
  public static final int MOST_CHANNELS = 16;

  // An event allocates nothing.
  private static final Master[] CORES = all(true, MOST_CORES);
  private static final Master[] CHANNELS = all(false, MOST_CHANNELS);

  /** Returns the core of this number. */
  public static Master core(int index) {
    return CORES[index];
  }

  /** Returns the channel of this number. */
  public static Master channel(int index) {
    return CHANNELS[index];
  }

  private static Master[] all(boolean areCores, int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> new Master(areCores, index))
        .toArray(Master[]::new);
  }
}

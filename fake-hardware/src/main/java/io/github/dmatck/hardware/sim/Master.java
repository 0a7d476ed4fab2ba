package io.github.dmatck.hardware.sim;

import java.util.List;
import java.util.stream.IntStream;

/** One of those that act on the bus: a core, or a channel of the DMA. */
public record Master(boolean isCore, int index) {
  /** No chip has more cores. */
  public static final int MOST_CORES = 2;

  /** No chip has more channels, since CHAIN_TO has four bits. */
  public static final int MOST_CHANNELS = 16;

  // An event allocates nothing.
  private static final List<Master> CORES = all(true, MOST_CORES);
  private static final List<Master> CHANNELS = all(false, MOST_CHANNELS);

  /** Returns the core of this number. */
  public static Master core(int index) {
    return CORES.get(index);
  }

  /** Returns the channel of this number. */
  public static Master channel(int index) {
    return CHANNELS.get(index);
  }

  private static List<Master> all(boolean areCores, int count) {
    return IntStream.range(0, count).mapToObj(index -> new Master(areCores, index)).toList();
  }
}

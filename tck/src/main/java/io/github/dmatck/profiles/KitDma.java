package io.github.dmatck.profiles;

import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.DmaLayout;

/** The kit as a correct driver, for the profiles in which the subject is only the buffer. */
public final class KitDma {
  private KitDma() {}

  /** Starts an unpaced copy of at least one word on an idle channel. It takes no CPU time. */
  public static void copy(Bench bench, int channel, int from, int to, int words, int wordSize) {
    DmaEngine dma = bench.chip().dma();
    dma.setUp(channel, from, to, words, wordSize, DmaLayout.UNPACED);
    bench.monitor().reserveDma(false);
    dma.trigger(1 << channel);
    bench.monitor().reserveDma(true);
  }
}

package io.github.dmatck.properties;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;

/** The kit as a correct driver, for the profiles in which the subject is only the buffer. */
public final class KitDma {
  private KitDma() {}

  /** Starts an unpaced copy of at least one word on an idle channel. It takes no CPU time. */
  public static void copy(Bench bench, int channel, int from, int to, int words, int wordSize) {
    int control =
        DmaRegisters.EN
            | (wordSize / 2) << DmaRegisters.DATA_SIZE_SHIFT
            | DmaRegisters.INCR_READ
            | DmaRegisters.INCR_WRITE
            | channel << DmaRegisters.CHAIN_TO_SHIFT
            | DmaRegisters.TREQ_UNPACED << DmaRegisters.TREQ_SEL_SHIFT;
    Dma dma = bench.chip().dma();
    dma.poke(DmaRegisters.address(channel, DmaRegisters.READ_ADDR), from);
    dma.poke(DmaRegisters.address(channel, DmaRegisters.WRITE_ADDR), to);
    dma.poke(DmaRegisters.address(channel, DmaRegisters.TRANS_COUNT), words);
    bench.monitor().reserveDma(false);
    dma.poke(DmaRegisters.address(channel, DmaRegisters.CTRL_TRIG), control);
    bench.monitor().reserveDma(true);
  }
}

package io.github.dmatck.hardware.chip;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL2_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.AL3_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;

import io.github.dmatck.hardware.bus.Peripheral;
import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;

/**
 * The DMA on the bus, with a promise for whoever polls it: when one channel alone copies within
 * SRAM, nothing can change its CTRL before its last write, and it writes at most once in a cycle.
 */
final class PolledDma implements Peripheral {
  private final Dma dma;

  /** Channels whose registers may no longer describe their transfers in flight (H29). */
  private int reprogrammed;

  PolledDma(Dma dma) {
    this.dma = dma;
  }

  @Override
  public Presence presenceAt(int address) {
    return dma.presenceAt(address);
  }

  @Override
  public int read(int address) {
    return dma.read(address);
  }

  @Override
  public void write(int address, int value) {
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0) {
      int bit = 1 << channel;
      reprogrammed = dma.inFlight(channel) > 0 ? reprogrammed | bit : reprogrammed & ~bit;
    }
    dma.write(address, value);
  }

  @Override
  public void setHeldInReset(boolean held) {
    dma.setHeldInReset(held);
  }

  @Override
  public boolean isStill(int address) {
    return true;
  }

  @Override
  public int steadyCycles(int address) {
    int channel = DmaRegisters.channelOf(address);
    boolean steady =
        channel >= 0
            && (reprogrammed & 1 << channel) == 0
            && isControl(address - DmaRegisters.address(channel, 0));
    return steady ? Math.max(0, dma.writesLeftAloneInSram(channel) - 1) : 0;
  }

  private static boolean isControl(int offset) {
    return offset == CTRL_TRIG || offset == AL1_CTRL || offset == AL2_CTRL || offset == AL3_CTRL;
  }
}

package io.github.dmatck.properties.transfer;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.subject.MemoryPlan;
import java.util.function.Supplier;

/** Plays other drivers on other channels. */
final class Neighbours {
  /** What each one's READ_ADDR holds. */
  static final int SOURCE = MemoryPlan.USUAL.heap();

  private static final int MOST = 3;

  /** The last port never receives anything, so a neighbour on its RX line waits for ever. */
  private static final int SILENT_DREQ = 15;

  private final Bench bench;
  private final Channels channels;
  private final boolean subjectHasTheLines;
  private int unmasked;

  Neighbours(Bench bench, Channels channels, boolean subjectHasTheLines) {
    this.bench = bench;
    this.channels = channels;
    this.subjectHasTheLines = subjectHasTheLines;
  }

  void moveIn(TransferStep.Neighbour neighbour) {
    int channel =
        channels.neighbours() == MOST ? Channels.NONE : channels.forNeighbour(neighbour.channel());
    if (channel == Channels.NONE || bench.chip().isDmaInReset()) {
      return;
    }
    int bit = 1 << channel;
    // A neighbour's flag on the subject's line would be the subject's to acknowledge.
    boolean enabled =
        neighbour.unmasked() && !subjectHasTheLines && !bench.chip().takesDmaInterrupts();
    Supplier<String> story =
        () ->
            ("another driver has channel " + channel + (neighbour.busy() ? ", busy" : ", idle"))
                + (neighbour.pending() ? ", its interrupt pending" : "")
                + (enabled ? ", its interrupt enabled" : "");
    bench.monitor().narrate(story);
    Dma dma = bench.chip().dma();
    int base = DmaRegisters.address(channel, 0);
    int control = EN | channel << CHAIN_TO_SHIFT | SILENT_DREQ << TREQ_SEL_SHIFT;
    dma.poke(base + DmaRegisters.READ_ADDR, SOURCE);
    dma.poke(base + DmaRegisters.WRITE_ADDR, SOURCE + 4);
    dma.poke(base + DmaRegisters.TRANS_COUNT, 1);
    dma.poke(base + (neighbour.busy() ? CTRL_TRIG : AL1_CTRL), control);
    if (neighbour.pending()) {
      dma.raiseInterrupt(channel);
    }
    for (int enable : new int[] {DmaRegisters.INTE0, DmaRegisters.INTE1}) {
      dma.poke(enable, (dma.peek(enable) & ~bit) | (enabled ? bit : 0));
    }
    unmasked |= enabled ? bit : 0;
    bench.publish(
        new TransferEvents.NeighbourArrived(
            channel, neighbour.busy(), neighbour.pending(), enabled));
  }

  /** Leaves the lines to a subject that is polled, and has a handler all the same. */
  void mask() {
    if (unmasked != 0) {
      Dma dma = bench.chip().dma();
      for (int enable : new int[] {DmaRegisters.INTE0, DmaRegisters.INTE1}) {
        dma.poke(enable, dma.peek(enable) & ~unmasked);
      }
      unmasked = 0;
      bench.publish(new TransferEvents.NeighboursMasked());
    }
  }
}

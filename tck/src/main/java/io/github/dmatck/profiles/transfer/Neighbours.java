package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.profiles.Bench;
import java.util.List;
import java.util.function.Supplier;

/** Plays other drivers on other channels. */
final class Neighbours {
  /** What each one's READ_ADDR holds. */
  static final int SOURCE = MemoryPlan.USUAL.heap();

  private static final int MOST = 3;

  private final Bench bench;
  private final ChannelClaims channels;
  private final boolean subjectHasTheLines;
  private int unmasked;

  Neighbours(Bench bench, ChannelClaims channels, boolean subjectHasTheLines) {
    this.bench = bench;
    this.channels = channels;
    this.subjectHasTheLines = subjectHasTheLines;
  }

  void moveIn(TransferStep.Neighbour neighbour) {
    int channel =
        channels.neighbours() == MOST
            ? ChannelClaims.NONE
            : channels.forNeighbour(neighbour.channel());
    if (channel == ChannelClaims.NONE || bench.chip().isDmaInReset()) {
      return;
    }
    int bit = 1 << channel;
    // A neighbour's flag on the subject's line would be the subject's to acknowledge.
    boolean enabled =
        neighbour.unmasked() && !subjectHasTheLines && !bench.chip().cpu().takesDmaInterrupts();
    Supplier<String> story =
        () ->
            ("another driver has channel " + channel + (neighbour.busy() ? ", busy" : ", idle"))
                + (neighbour.pending() ? ", its interrupt pending" : "")
                + (enabled ? ", its interrupt enabled" : "");
    bench.monitor().narrate(story);
    DmaEngine dma = bench.chip().dma();
    // The last port never receives anything, so a neighbour on its RX line waits for ever.
    List<PacedPort> ports = bench.chip().ports();
    dma.setUp(channel, SOURCE, SOURCE + 4, 1, 1, ports.get(ports.size() - 1).rxDreq());
    dma.trigger(neighbour.busy() ? bit : 0);
    if (neighbour.pending()) {
      dma.interrupts().raise(channel);
    }
    dma.interrupts().setUnmaskedOnEveryLine(bit, enabled);
    unmasked |= enabled ? bit : 0;
    bench.publish(
        new TransferEvents.NeighbourArrived(
            channel, neighbour.busy(), neighbour.pending(), enabled));
  }

  /** Leaves the lines to a subject that is polled, and has a handler all the same. */
  void mask() {
    if (unmasked != 0) {
      bench.chip().dma().interrupts().setUnmaskedOnEveryLine(unmasked, false);
      unmasked = 0;
      bench.publish(new TransferEvents.NeighboursMasked());
    }
  }
}

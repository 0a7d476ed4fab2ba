package io.github.dmatck.properties.transfer;

import static io.github.dmatck.hardware.dma.DmaRegisters.AL1_CTRL;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAIN_TO_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;
import static io.github.dmatck.hardware.dma.DmaRegisters.CHAN_ABORT;
import static io.github.dmatck.hardware.dma.DmaRegisters.CTRL_TRIG;
import static io.github.dmatck.hardware.dma.DmaRegisters.EN;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE0;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTE1;
import static io.github.dmatck.hardware.dma.DmaRegisters.INTR;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ADDR;
import static io.github.dmatck.hardware.dma.DmaRegisters.TRANS_COUNT;
import static io.github.dmatck.hardware.dma.DmaRegisters.TREQ_SEL_SHIFT;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ADDR;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.transfer.TransferStep.Neighbour;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.MemoryPlan;
import org.jspecify.annotations.Nullable;

/** Plays other drivers on other channels, and judges whether they are left alone: XFER-13. */
final class Neighbours {
  private static final int MOST = 3;
  private static final Blame BLAME = Blame.on(Rule.XFER_13);

  /** The last port never receives anything, so a neighbour on its RX line waits for ever. */
  private static final int SILENT_DREQ = 15;

  private final Dma dma;
  private final Monitor monitor;
  private final Ledger ledger;
  private final boolean subjectHasTheLines;
  private int channels;
  private int busy;
  private int pending;
  private int unmasked;
  private @Nullable Moment uncheckedWrite;

  Neighbours(Dma dma, Monitor monitor, Ledger ledger, boolean subjectHasTheLines) {
    this.subjectHasTheLines = subjectHasTheLines;
    this.dma = dma;
    this.monitor = monitor;
    this.ledger = ledger;
  }

  /** Returns a bit for each channel that is a neighbour's. */
  int channels() {
    return channels;
  }

  void moveIn(Neighbour neighbour) {
    int channel = neighbour.channel();
    int bit = 1 << channel;
    // A neighbour's flag on the subject's line would be the subject's to acknowledge.
    boolean enabled = neighbour.unmasked() && !subjectHasTheLines;
    boolean used = ledger.jobs.stream().anyMatch(job -> job.channel() == channel);
    if (used || (channels & bit) != 0 || Integer.bitCount(channels) == MOST) {
      return;
    }
    monitor.narrate(
        () ->
            "another driver has channel "
                + channel
                + (neighbour.busy() ? ", busy" : ", idle")
                + (neighbour.pending() ? ", its interrupt pending" : "")
                + (enabled ? ", its interrupt enabled" : ""));
    int base = DmaRegisters.address(channel, 0);
    int control = EN | channel << CHAIN_TO_SHIFT | SILENT_DREQ << TREQ_SEL_SHIFT;
    dma.poke(base + READ_ADDR, MemoryPlan.HEAP);
    dma.poke(base + WRITE_ADDR, MemoryPlan.HEAP + 4);
    dma.poke(base + TRANS_COUNT, 1);
    dma.poke(base + (neighbour.busy() ? CTRL_TRIG : AL1_CTRL), control);
    if (neighbour.pending()) {
      dma.raiseInterrupt(channel);
    }
    channels |= bit;
    busy |= neighbour.busy() ? bit : 0;
    pending |= neighbour.pending() ? bit : 0;
    unmasked |= enabled ? bit : 0;
    for (int enable : new int[] {INTE0, INTE1}) {
      dma.poke(enable, (dma.peek(enable) & ~bit) | (unmasked & bit));
    }
  }

  void registerWrite(int address, int value) {
    checkEffects();
    uncheckedWrite = channels == 0 ? null : monitor.now();
    Ledger.Call call = ledger.callOnCpu();
    if (call == null) {
      return;
    }
    int own = call.job().channel();
    int channel = DmaRegisters.channelOf(address);
    if (channel >= 0 && channel != own) {
      intrusion(channel, "wrote a register of channel " + channel);
    } else if (address == CHAN_ABORT) {
      for (int other = 0; other < CHANNELS; other++) {
        if (other != own && (value & 1 << other) != 0 && dma.isBusy(other)) {
          intrusion(other, "aborted channel " + other);
        }
      }
    }
  }

  void triggered(int channel, int source) {
    Ledger.Call call = ledger.callOnCpu();
    if (source >= 0) {
      monitor.reportAndStop(
          BLAME,
          "channel " + source + " ended and triggered channel " + channel + " through CHAIN_TO",
          monitor.now().shows("a stray chain"));
    } else if (call != null && channel != call.job().channel()) {
      intrusion(channel, "triggered channel " + channel);
    }
  }

  /** Masking interrupts during a call harms nobody, so the masks count only when it is over. */
  void callEnded() {
    if (channels == 0) {
      return;
    }
    monitor.reach(Rule.XFER_13);
    checkEffects();
    int changed = ((dma.peek(INTE0) ^ unmasked) | (dma.peek(INTE1) ^ unmasked)) & channels;
    if (changed != 0) {
      harm(changed, "changed the interrupt enable of", monitor.now());
    }
  }

  /** Looks at what the last register write did, by whichever alias. */
  private void checkEffects() {
    Moment write = uncheckedWrite;
    uncheckedWrite = null;
    if (write == null) {
      return;
    }
    int lost = pending & ~dma.peek(INTR);
    if (lost != 0) {
      harm(lost, "cleared the pending interrupt of", write);
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
      int bit = channels & 1 << channel;
      boolean wiped =
          bit != 0 && dma.peek(DmaRegisters.address(channel, READ_ADDR)) != MemoryPlan.HEAP;
      if (wiped || ((busy & bit) != 0 && !dma.isBusy(channel))) {
        harm(bit, wiped ? "reset" : "stopped", write);
      }
    }
  }

  private void harm(int victims, String deed, Moment moment) {
    int channel = Integer.numberOfTrailingZeros(victims);
    monitor.report(
        BLAME,
        "the subject " + deed + " channel " + channel,
        moment.shows("channel " + channel + " is another driver's"));
  }

  private void intrusion(int channel, String deed) {
    String message = "a call about another channel " + deed;
    Moment now = monitor.now();
    if ((channels & 1 << channel) != 0 || ledger.isTaken(channel)) {
      monitor.reportAndStop(BLAME, message, now.shows("channel " + channel + " is in use"));
    } else {
      monitor.report(BLAME, message, now.shows("not the channel that was asked for"));
    }
  }
}

package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.dma.ChannelState;
import io.github.dmatck.hardware.dma.DmaLayout;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Space;
import org.jspecify.annotations.Nullable;

/** One run of a channel, from its trigger to its end. */
final class ChannelRun {
  final int channel;
  final boolean isQuiet;

  /** Whether CHAN_ABORT clears too early on its chip. */
  final boolean hasAbortErratum;

  final int request;
  final long count;
  final long began;

  /** Where the CPU triggered it, or else last set its channel up. */
  final Where start;

  final boolean startedByCpu;

  /** Its two sides. One is replaced when it goes on at a new address. */
  Pass reads;

  Pass writes;

  /** Null while it runs. */
  @Nullable Ending ending;

  /** Whether the program has aborted it. Words that were in flight land all the same. */
  boolean isAborted;

  /** Whether the program has read how far it is, while it ran. */
  boolean isTracked;

  /** Where an older flag was shown to the program as if it were this transfer's. */
  @Nullable Where misled;

  /** What a side was given: its address, and what lives there. */
  record Target(int address, Space space, @Nullable Owner owner) {}

  ChannelRun(
      int channel,
      ChannelState registers,
      long began,
      Where start,
      boolean startedByCpu,
      Target from,
      Target to) {
    this.channel = channel;
    isQuiet = registers.isQuiet();
    hasAbortErratum = registers.layout().hasFirstErrata();
    count = Integer.toUnsignedLong(registers.count());
    this.began = began;
    this.start = start;
    this.startedByCpu = startedByCpu;
    request = registers.request();
    reads = new Pass(this, false, registers, from, count);
    writes = new Pass(this, true, registers, to, count);
  }

  int bit() {
    return 1 << channel;
  }

  boolean isRunning() {
    return ending == null;
  }

  boolean isPaced() {
    return request != DmaLayout.UNPACED;
  }

  /** Returns how many words it has moved. */
  long words() {
    return count - writes.count + writes.done;
  }

  Pass side(boolean writing) {
    return writing ? writes : reads;
  }

  /** Says that nothing more is to be reported of its addresses. */
  void settle() {
    reads.settled = true;
    writes.settled = true;
  }
}

package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.blocks.usb.UsbHost;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches a program for a while after its time is up, for any sign of life. What does not move by
 * then, and that nothing outside can move, never will.
 */
final class Vigil extends RunState {
  /** The cycles within which a handler may be one that the typed key has brought in. */
  private static final int ECHO = 200_000;

  /** The running transfers whose request needs the program, and that have not moved since. */
  final List<ChannelRun> starved = new ArrayList<>();

  /** The transfers that have ended, and of which the program still seems to know nothing. */
  final List<ChannelRun> unheeded = new ArrayList<>();

  /** The channels whose BUSY flag the program has read, and those of which it has read anything. */
  int polled;

  int read;
  boolean pollsFlags;
  boolean hasWritten;
  boolean hasHandled;
  @Nullable Where lastPoll;

  final UsbHost usb;

  private final Completions completions;
  private final long countsHandlersFrom;
  private final long[] wordsBefore = new long[Master.MOST_CHANNELS];
  private final byte[] sramBefore;
  private boolean hasListened;

  /** The block of a status that was just read. If a write there follows, it only asked for room. */
  private int lastAsked;

  Vigil(RunState run, Completions completions, UsbHost usb) {
    super(run);
    this.usb = usb;
    countsHandlersFrom = usb.isOpen() ? chip.clock().now() + ECHO : 0;
    this.completions = completions;
    sramBefore = sram.read(sram.base(), sram.size());
    for (ChannelRun transfer : channels.latest()) {
      wordsBefore[transfer.channel] = channels.get(transfer.channel).words();
      if (transfer.isRunning() && isStarved(transfer)) {
        starved.add(transfer);
      } else if (completions.isUnheeded(transfer)) {
        unheeded.add(transfer);
      }
    }
  }

  /** Drops the transfers that have shown life. */
  void update() {
    starved.removeIf(transfer -> !transfer.isRunning() || hasMoved(transfer.channel));
    unheeded.removeIf(
        transfer ->
            !transfer.equals(channels.get(transfer.channel).latest)
                || !completions.isUnheeded(transfer));
  }

  void exceptionEntered() {
    hasHandled |= chip.clock().now() >= countsHandlersFrom;
  }

  void revealed(Clue clue, int shown) {
    if (clue.isOfOneChannel()) {
      read |= shown;
    }
    if (clue == Clue.BUSY && channels.running(Integer.numberOfTrailingZeros(shown)) != null) {
      polled |= shown;
      lastPoll = memory.here();
    }
    pollsFlags |= clue == Clue.FLAGS && !chip.cpu().isInHandler();
  }

  void registerRead(int address) {
    if (chip.showsOutside(address)) {
      hasListened |= lastAsked != 0 || address < 0;
      lastAsked = chip.blockOf(address);
    }
  }

  void registerWrite(int address) {
    hasWritten |= !chip.cpu().isInHandler();
    lastAsked = chip.blockOf(address) == lastAsked ? 0 : lastAsked;
  }

  /** Tells whether the program has looked at something that the outside world can change. */
  boolean hasListened() {
    return hasListened;
  }

  /** Tells whether any channel has moved a word. */
  boolean hasMoved() {
    return channels.latest().stream().anyMatch(transfer -> hasMoved(transfer.channel));
  }

  private boolean hasMoved(int channel) {
    return channels.get(channel).words() != wordsBefore[channel];
  }

  /** Input is no hope for a channel that does not read it. */
  private boolean isStarved(ChannelRun transfer) {
    Outlook outlook = channels.outlook(transfer);
    return outlook.needsProgram()
        || (outlook.state() == Outlook.State.OUTSIDE && Pacing.isCrossed(transfer, dreqs));
  }

  /** Tells whether a word of SRAM is as it was when the time was up. */
  boolean isUnchanged(int address) {
    int offset = address - sram.base();
    return Arrays.equals(sram.read(address, 4), 0, 4, sramBefore, offset, offset + 4);
  }
}

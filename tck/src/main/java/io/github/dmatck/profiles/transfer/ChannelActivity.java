package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.sim.ChipObserver.Command;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.lending.BufferLoan;
import org.jspecify.annotations.Nullable;

/** What the bus has shown of one transfer, whatever the subject says of it. */
final class ChannelActivity {
  private boolean wroteRegisters;
  private boolean aborted;
  private boolean triggered;
  private boolean lastWordLanded;
  private boolean failed;
  private boolean restartedAfterError;
  private int wordsSent;
  private @Nullable Moment completed;
  private @Nullable Moment cutShort;
  private @Nullable TransferState intruder;

  void commanded(Command command) {
    wroteRegisters = true;
    aborted |= command == Command.ABORT;
  }

  void trigger() {
    triggered = true;
    restartedAfterError |= failed;
  }

  void written(BufferLoan destination, int address) {
    lastWordLanded |= address == destination.addressOf(destination.words - 1);
  }

  void sentOneOf(int words) {
    lastWordLanded = ++wordsSent >= words;
  }

  void portUsedBy(TransferState other) {
    intruder = other;
  }

  /** An abort that comes when all has been issued does not keep the transfer from completing. */
  void ended(Ending ending, Moment now) {
    failed |= ending == Ending.BUS_ERROR;
    if (ending == Ending.COMPLETED || lastWordLanded) {
      completed = now;
    } else if (ending == Ending.ABORTED) {
      cutShort = now;
    }
  }

  /** Tells whether a call about the transfer has written to a register of the DMA. */
  boolean wroteRegisters() {
    return wroteRegisters;
  }

  /** Tells whether such a call has written to CHAN_ABORT. */
  boolean wasAborted() {
    return aborted;
  }

  boolean isTriggered() {
    return triggered;
  }

  boolean wasRestartedAfterError() {
    return restartedAfterError;
  }

  /** Returns another transfer whose channel has strayed to this one's port, if one has. */
  @Nullable TransferState intruder() {
    return intruder;
  }

  /** Returns when its channel ran to the end, if it has. */
  @Nullable Moment completed() {
    return completed;
  }

  /** Returns when its channel was aborted with words left to move, if it was. */
  @Nullable Moment cutShort() {
    return cutShort;
  }
}

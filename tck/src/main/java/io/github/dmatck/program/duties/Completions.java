package io.github.dmatck.program.duties;

import static io.github.dmatck.hardware.sim.Master.MOST_CHANNELS;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import org.jspecify.annotations.Nullable;

/** USE-13: a completion is cleared before its owner has seen it, or one is made up. */
final class Completions extends DutyCheck {
  /** A handler may clear first, and look at BUSY within so many cycles. */
  private static final int TIME_TO_LOOK = 100_000;

  /** For each channel, the write that cleared its latest transfer's flag, if that was in doubt. */
  private final @Nullable Clear[] clears = new Clear[MOST_CHANNELS];

  /** For each channel, where a handler acknowledged it alone while it was busy and had no flag. */
  private final @Nullable Where[] idleAcknowledgements = new Where[MOST_CHANNELS];

  // Sets of channels: whose flag was up as their transfer began and still is, whose own flag the
  // program has read, and whose own flag has brought a handler in.
  private int stale;
  private int read;
  private int delivered;

  /** The channels whose abort has raised a flag, and so brought a handler in (H50). */
  private int falselyDelivered;

  /** A loss that is not certain counts only if the program is then stuck. */
  private record Clear(DutyViolation violation, long cycle, boolean isCertain) {}

  Completions(RunState run) {
    super(run);
  }

  @Override
  void started(ChannelRun transfer) {
    int bit = transfer.bit();
    if ((falselyDelivered & bit) != 0 && transfer.startedByCpu && handlers.isInDmaHandler()) {
      violations.add(
          violations.draft(
              Duty.USE_13,
              transfer,
              "was aborted, but its handler takes that for a completion and restarts it.",
              "Mask the channel in INTE, abort it, wait for BUSY to fall, and clear its flag. An"
                  + " abort can raise that (erratum RP2040-E13)."));
    }
    falselyDelivered &= ~bit;
    stale = (stale & ~bit) | (chip.dma().interrupts().flags() & bit);
    read &= ~bit;
    delivered &= ~bit;
    clears[transfer.channel] = null;
    idleAcknowledgements[transfer.channel] = null;
  }

  @Override
  void ignoredTrigger(ChannelRun running, Where where) {
    Where acknowledged = idleAcknowledgements[running.channel];
    if (acknowledged != null && acknowledged.sharesHandlerWith(where)) {
      violations.add(
          violations
              .draft(
                  Duty.USE_13,
                  running,
                  "has not ended and has no flag, but a handler acknowledges it and restarts it.",
                  "Test the channel's own bit in INTS first. Other channels share the interrupt.")
              .against(
                  new DutyViolation.Rival(where, "The handler acted", "acts on no completion")));
    }
  }

  @Override
  void finish(boolean cpuHasStopped) {
    for (ChannelRun transfer : channels.latest()) {
      Clear clear = clears[transfer.channel];
      if (clear != null
          && clear.isCertain()
          && !ledger.isEndKnown(transfer.channel)
          && (cpuHasStopped || chip.clock().now() - clear.cycle() > TIME_TO_LOOK)) {
        violations.add(clear.violation());
      }
    }
  }

  /** The program has read these flags, or they have brought a handler in. */
  void shown(int flags, boolean byEntry) {
    for (int rest = flags & ((1 << channels.count()) - 1); rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      ChannelRun transfer = channels.get(Integer.numberOfTrailingZeros(rest)).latest;
      if (transfer == null) {
        continue;
      }
      if (!transfer.isRunning()) {
        delivered |= byEntry ? bit : 0;
        falselyDelivered |= byEntry && transfer.ending == Ending.ABORTED ? bit & ~stale : 0;
        read |= byEntry ? 0 : bit & ~stale;
      } else if ((stale & bit) != 0
          && transfer.misled == null
          && transfer.startedByCpu
          && (transfer.start.handler() == null || (byEntry && handlers.isRepeating()))) {
        transfer.misled = memory.here();
      }
    }
  }

  /** Takes a write that named some flags, and lowered some. */
  void cleared(int named, int lowered) {
    if (lowered == 0 && Integer.bitCount(named) == 1 && handlers.isInDmaHandler()) {
      int channel = Integer.numberOfTrailingZeros(named);
      if (channel < channels.count() && channels.running(channel) != null) {
        idleAcknowledgements[channel] = memory.here();
      }
    }
    stale &= ~lowered;
    // A handler that works from a copy of the flags gets to each that an alias has swept away.
    for (int rest = named & read & ~lowered; rest != 0; rest &= rest - 1) {
      clears[Integer.numberOfTrailingZeros(rest)] = null;
    }
    for (int rest = lowered; rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      ChannelRun transfer = channels.get(Integer.numberOfTrailingZeros(rest)).latest;
      boolean isSeen = ((read | delivered) & named & bit) != 0;
      if (transfer != null
          && transfer.ending == Ending.COMPLETED
          && !ledger.isEndKnown(transfer.channel)
          && (!isSeen || lowered != bit)) {
        boolean isCertain =
            !isSeen && chip.cpu().isInHandler() && handlers.reaches(transfer.channel);
        Where where = memory.here();
        clears[transfer.channel] =
            new Clear(loss(transfer, where, (named & bit) != 0), where.cycle(), isCertain);
      }
    }
  }

  /** Tells whether the program may know nothing of a transfer's end. */
  boolean isUnheeded(ChannelRun transfer) {
    return transfer.ending == Ending.COMPLETED
        && !ledger.isEndKnown(transfer.channel)
        && (((read | delivered) & transfer.bit()) == 0 || clears[transfer.channel] != null);
  }

  /** Returns the violation that explains why an unheeded transfer's flag is down, if one does. */
  @Nullable DutyViolation lossOf(ChannelRun transfer) {
    Clear clear = clears[transfer.channel];
    return clear == null ? null : clear.violation();
  }

  /** A race or a restart that follows an older transfer's flag is put down to that flag. */
  static void traceToFlag(DutyViolation violation) {
    if (violation.transfer.misled != null
        && violation.isError()
        && (violation.duty() == Duty.USE_4 || violation.duty() == Duty.USE_12)) {
      violation.causedBy(
          Duty.USE_13,
          "The program had taken the flag of an earlier transfer for this one's.",
          "Clear the channel's flag each time that it is seen, and before its first start.");
    }
  }

  private DutyViolation loss(ChannelRun transfer, Where where, boolean isNamed) {
    String cure =
        !isNamed
            ? "Write the channel's bit to INTS plainly. An atomic alias clears every flag (H12)."
            : "Clear a flag before the channel is started again, and clear only the flags that are"
                + " being served: write the bit with =, and not with |=.";
    return violations
        .draft(
            Duty.USE_13,
            transfer,
            "has ended, but its flag is cleared before the program has acted on that.",
            cure)
        .against(new DutyViolation.Rival(where, "The flag was cleared", "clears the flag"));
  }
}

package io.github.dmatck.program.duties;

import static io.github.dmatck.hardware.sim.Master.MOST_CHANNELS;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.ChipObserver.Setting;
import org.jspecify.annotations.Nullable;

/**
 * USE-12: a channel is started or redirected while it is busy, or while a chain depends on it.
 * USE-16: one is started by an abort.
 */
final class Restarts extends DutyCheck {
  /** A new address belongs to a trigger that follows within so many cycles. */
  private static final int ONE_SET_UP = 10_000;

  private static final String AWAIT =
      "Wait for the channel, or abort it, before it is set up again. A busy one takes a new address"
          + " at once, keeps its old count, and ignores the trigger.";

  // For each channel: where its running transfer was given a new address, and when the CPU last
  // replaced the destination of an idle one.
  private final @Nullable Where[] moves = new Where[MOST_CHANNELS];
  private final long[] retargeted = new long[MOST_CHANNELS];

  /** For each channel, the transfer that took it from under a chain, and that chain's. */
  private final @Nullable Theft[] thefts = new Theft[MOST_CHANNELS];

  /** The channels that were moved while paused, and kept their count: a careful rewind. */
  private int rewound;

  private int recounted;

  /**
   * The channels whose running transfer an abort has started. One that is aborted too does no harm.
   */
  private int revived;

  private record Theft(ChannelRun thief, ChannelRun dependent) {}

  Restarts(RunState run) {
    super(run);
  }

  @Override
  void started(ChannelRun transfer) {
    int channel = transfer.channel;
    moves[channel] = null;
    thefts[channel] = null;
    recounted &= ~transfer.bit();
    for (int other = 0; transfer.startedByCpu && other < channels.count(); other++) {
      ChannelRun busy = other == channel ? null : channels.running(other);
      if (busy != null && retargeted[channel] > busy.began && channels.chainOf(other) == channel) {
        thefts[channel] = new Theft(transfer, busy);
      }
    }
  }

  @Override
  void ended(ChannelRun transfer) {
    if (!transfer.isAborted) {
      reportIfRevived(transfer);
    }
    revived &= ~transfer.bit();
  }

  @Override
  void finish(boolean cpuHasStopped) {
    channels.latest().stream().filter(it -> !it.isAborted).forEach(this::reportIfRevived);
  }

  private void reportIfRevived(ChannelRun transfer) {
    if ((revived & transfer.bit()) != 0) {
      violations.add(
          violations.draft(
              Duty.USE_16,
              transfer,
              "is started by the abort of a channel that chains to it (erratum RP2350-E5),"
                  + " and goes on.",
              "Clear EN in every channel of the chain, abort them all with one write,"
                  + " and wait until CHAN_ABORT reads 0."));
    }
  }

  @Override
  void programmed(int channel, Setting setting, int old, int value, Where where, boolean byCpu) {
    int bit = 1 << channel;
    boolean isMove = old != value && (setting == Setting.SOURCE || setting == Setting.DESTINATION);
    thefts[channel] = null;
    if (channels.running(channel) == null) {
      if (isMove && byCpu && setting == Setting.DESTINATION && old != 0) {
        retargeted[channel] = where.cycle();
      }
    } else if (isMove) {
      moves[channel] = where;
      rewound = channels.isPaused(channel) ? rewound | bit : rewound & ~bit;
    } else if (setting == Setting.COUNT) {
      recounted |= bit;
    }
  }

  @Override
  void ignoredTrigger(ChannelRun running, Where where) {
    Where move = moves[running.channel];
    moves[running.channel] = null;
    if (move != null
        && where.cycle() - move.cycle() < ONE_SET_UP
        && (rewound & ~recounted & running.bit()) == 0) {
      report(running, "is started again", where, "The channel was started again");
    }
  }

  /** A stream may be steered as it runs. A single transfer that fits its buffer is only torn. */
  @Override
  void redirected(Pass old, int address, Where where) {
    if (old.transfer.startedByCpu
        && !old.redirected
        && old.done > 0
        && old.step != 0
        && old.mask == -1
        && !old.overruns()
        && old.high() - old.low() <= Pass.LONGEST
        && (address < old.low() || address >= old.high())) {
      report(
          old.transfer, "is sent to " + Words.address(address), where, "The address was changed");
    }
  }

  @Override
  void chained(int from, int to) {
    ChannelRun source = channels.get(from).latest;
    if (source != null
        && source.isAborted
        && channels.running(to) == null
        && !chip.dma().layout().hasFirstErrata()) {
      revived |= 1 << to;
    }
    Theft theft = thefts[to];
    if (theft != null && theft.dependent().channel == from) {
      violations.add(
          violations
              .draft(
                  Duty.USE_12,
                  theft.thief(),
                  "is given other work while channel %s is busy, which then chains to it."
                      .formatted(from),
                  "Claim a channel before using it, and stop a chain before reusing one of its"
                      + " channels. To chain to none, set CHAIN_TO to the channel's own number.")
              .against(
                  new DutyViolation.Rival(
                      theft.dependent().start, "The chain was set up", "sets the chain up")));
    }
  }

  private void report(ChannelRun running, String deed, Where where, String heading) {
    String message =
        "%s while it is busy, with %s of its %s still to move."
            .formatted(deed, running.count - running.words(), Words.count(running.count, "word"));
    running.settle();
    violations.add(
        violations
            .draft(Duty.USE_12, running, message, AWAIT)
            .against(new DutyViolation.Rival(where, heading, "redirects the busy channel")));
  }
}

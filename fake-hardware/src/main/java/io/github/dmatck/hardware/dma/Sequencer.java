package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.Control.EN;
import static io.github.dmatck.hardware.dma.Control.IRQ_QUIET;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** Takes each channel's sequence from its trigger to its end, cycle by cycle. */
final class Sequencer {
  private final boolean hasFirstErrata;
  private final ChannelState[] channels;
  private final Pipeline pipeline;
  private final Interrupts interrupts;
  private final Clock clock;
  private final ObserverSlot observer;
  private final Clock.Alarm alarm;
  private final Arbiter arbiter;
  private final DreqLines dreqs;

  /** A bit for each channel that was triggered and has not reached its first cycle. */
  private int starting;

  private int busy;

  /** A bit for each channel that the latest abort has named. */
  private int aborted;

  /** A bit for each busy channel that is paced, or reaches a register. */
  private int serving;

  private DmaTiming copyTiming = DmaTiming.FASTEST;
  private DmaTiming servingTiming = DmaTiming.FASTEST;

  Sequencer(
      DmaLayout layout,
      ChannelState[] channels,
      Pipeline pipeline,
      Interrupts interrupts,
      Clock clock,
      ObserverSlot observer) {
    hasFirstErrata = layout.hasFirstErrata();
    this.channels = channels;
    this.pipeline = pipeline;
    this.interrupts = interrupts;
    this.clock = clock;
    this.observer = observer;
    this.alarm = clock.newAlarm(this::run);
    this.arbiter = new Arbiter(clock, alarm);
    this.dreqs = new DreqLines(layout, channels, pipeline, arbiter, clock, observer);
  }

  DreqLines dreqs() {
    return dreqs;
  }

  void setTiming(DmaTiming copying, DmaTiming otherwise) {
    copyTiming = copying;
    servingTiming = otherwise;
    setServing(serving);
  }

  private void setServing(int channels) {
    serving = channels;
    pipeline.setTiming(channels == 0 ? copyTiming : servingTiming);
  }

  int busy() {
    return busy;
  }

  int aborted() {
    return aborted;
  }

  /** Returns a cycle before which one channel copies within SRAM and nothing else happens, or 0. */
  long uneventfulUntil() {
    if (serving != 0 || Integer.bitCount(busy) != 1) {
      return 0;
    }
    // A cycle has at most one issue.
    int transfers = pipeline.transfersWithinSram(channels[Integer.numberOfTrailingZeros(busy)]);
    return Math.min(clock.now() + transfers, alarm.aloneUntil());
  }

  void reset() {
    aborted = 0;
    starting = 0;
    busy = 0;
    setServing(0);
    arbiter.reset();
    dreqs.reset();
  }

  /** Starts a sequence, if the channel accepts a trigger now (H19 to H21). */
  void trigger(ChannelState channel, Master by, boolean byChain) {
    if (channel.busy) {
      observer.get().ignoredTrigger(by, channel.index, byChain);
    }
    boolean empty = channel.nextLength() == 0;
    if (!channel.isReady()
        || (channel.errors != 0 && !observer.chooses(Alternative.ERROR_ALLOWS_TRIGGERS))
        || (empty && observer.chooses(Alternative.ZERO_COUNT_IS_IGNORED))) {
      return;
    }
    channel.triggers++;
    channel.busy = true;
    busy |= channel.bit;

    setServing(channel.copiesMemory() ? serving : serving | channel.bit);
    channel.beginSequence();
    aborted &= ~channel.bit;
    channel.ending = Ending.COMPLETED;
    channel.pendingError = 0;
    channel.chainedEarly = false;
    channel.startsAt = clock.now() + 1 + (empty ? 0 : pipeline.timing().startDelay());
    if (!(empty && observer.follows(Alternative.ZERO_COUNT_STAYS_BUSY))) {
      starting |= channel.bit;
      alarm.ringBy(channel.startsAt);
    }
    observer.get().triggered(by, channel.index, byChain);
    observer.interposer().afterTrigger();
    if (!empty) {
      dreqs.restartHandshake(channel);
    }
  }

  /** Applies a change of CTRL to a running sequence (H26, H29). */
  void controlChanged(ChannelState channel, int changedBits) {
    if (channel.endsOnResume) {
      finish(channel);
    } else if (channel.toIssue != 0 && (changedBits & Control.TREQ_SEL) != 0) {
      dreqs.restartHandshake(channel);
    } else {
      arbiter.update(channel);
    }
  }

  /** Stops the channels in {@code mask}. Each stays busy while it has transfers in flight (H49). */
  void abort(int mask) {
    int stopped = 0;
    aborted = mask;
    for (ChannelState channel : channels) {
      if ((mask & channel.bit) != 0 && channel.busy) {
        channel.count = 0;
        channel.toIssue = 0;
        if (channel.ending == Ending.COMPLETED) {
          channel.ending = Ending.ABORTED;
        }
        arbiter.update(channel);
        if (channel.inFlight == 0) {
          release(channel);
          stopped |= channel.bit;
        }
      }
    }
    for (ChannelState channel : channels) {
      if ((stopped & channel.bit) != 0 && !hasFirstErrata) {
        chainAfterAbort(channel);
      } else if ((stopped & channel.bit) != 0
          && wouldChain(channel)
          && observer.chooses(Alternative.ABORT_ALWAYS_CHAINS)) {
        chain(channel);
      }
    }
  }

  /** Erratum RP2350-E5 (M8). A channel that is aborted with it completes empty, and chains on. */
  private void chainAfterAbort(ChannelState channel) {
    if (pipeline.wroteLast(channel)
        && channel.chainTo() == channel.index
        && channel.isReady()
        && observer.chooses(Alternative.ABORT_RESTARTS)) {
      chain(channel);
    }
    if (!pipeline.wroteLast(channel) || !wouldChain(channel)) {
      return;
    }
    ChannelState target = channels[channel.chainTo()];
    if ((aborted & target.bit) == 0) {
      chain(channel);
      return;
    }
    if (!target.has(IRQ_QUIET)) {
      interrupts.raise(target.index);
    }
    if (wouldChain(target)) {
      chain(target);
    }
  }

  private void run() {
    do {
      runCycle();
    } while (alarm.ringsNextAndAlone());
  }

  private void runCycle() {
    long now = clock.now();
    if (starting == 0 && pipeline.runBurst(arbiter.requesting(), now)) {
      alarm.ringBy(clock.now() + 1);
      return;
    }
    if (pipeline.writeDue() <= now) {
      chainAheadOfWrite();
      afterAccess(pipeline.write());
    }
    if (pipeline.readDue() <= now) {
      afterAccess(pipeline.read(now));
    }
    if (starting != 0) {
      startChannels(now);
    }
    if (arbiter.hasRequests() && pipeline.issueDue() <= now) {
      issue(now);
    }
    long next = Math.min(pipeline.readDue(), pipeline.writeDue());
    if (arbiter.hasRequests()) {
      next = Math.min(next, pipeline.issueDue());
    }
    alarm.ringBy(Math.max(next, now + 1));
  }

  /**
   * A chain fires as the last write begins, so a stalled one loses the race with it (H28). That
   * shows only where the write programs the DMA.
   */
  private void chainAheadOfWrite() {
    ChannelState channel = pipeline.endingAtStalledRegister();
    if (channel != null && channel.ending == Ending.COMPLETED && channel.has(EN)) {
      channel.chainedEarly = true;
      if (wouldChain(channel)) {
        chain(channel);
      }
    }
  }

  private void startChannels(long now) {
    for (int rest = starting; rest != 0; rest &= rest - 1) {
      ChannelState channel = channels[Integer.numberOfTrailingZeros(rest)];
      if (channel.startsAt > now) {
        alarm.ringBy(channel.startsAt);
      } else if (channel.hasRunOut()) {
        finish(channel);
      } else {
        starting &= ~channel.bit;
        arbiter.update(channel);
      }
    }
  }

  private void issue(long now) {
    int index = arbiter.next();
    if (index == Arbiter.NOBODY) {
      return;
    }
    ChannelState channel = channels[index];
    pipeline.issue(channel, now);
    if (channel.isPaced()) {
      channel.credits--;
    }
    if (!channel.wantsToIssue()) {
      arbiter.update(channel);
    }
  }

  private void afterAccess(ChannelState channel) {
    if (channel.toIssue == 0) {
      arbiter.update(channel);
      if (channel.hasRunOut() && (starting & channel.bit) == 0) {
        finish(channel);
      }
    }
  }

  /**
   * Ends a sequence. On an RP2040, one that was aborted in flight ends as if it had completed
   * (H50).
   */
  private void finish(ChannelState channel) {
    if (channel.ending == Ending.ABORTED && !hasFirstErrata) {
      release(channel);
      chainAfterAbort(channel);
      return;
    }
    boolean paused = channel.ending == Ending.COMPLETED && !channel.has(EN);
    if (paused && observer.chooses(Alternative.PAUSED_END_WAITS)) {
      channel.endsOnResume = true;
      return;
    }
    boolean silent =
        channel.isEndless() || (paused && observer.follows(Alternative.PAUSED_END_IS_SILENT));
    if (channel.ending == Ending.BUS_ERROR) {
      channel.errors |= channel.pendingError;
      interrupts.raise(channel.index);
    } else if (!silent && !channel.has(IRQ_QUIET)) {
      interrupts.raise(channel.index);
    }
    release(channel);
    if (!silent && !channel.chainedEarly && wouldChain(channel) && endFiresChain(channel)) {
      chain(channel);
    }
    if (channel.triggersItself() && channel.ending == Ending.COMPLETED && channel.isReady()) {
      trigger(channel, Master.channel(channel.index), true);
    }
  }

  private boolean endFiresChain(ChannelState channel) {
    return switch (channel.ending) {
      case BUS_ERROR -> observer.chooses(Alternative.ERROR_CHAINS);
      case ABORTED -> !observer.chooses(Alternative.ABORT_NEVER_CHAINS);
      // Erratum RP2350-E8 (M9): one that has moved nothing may not have made the latest write.
      default -> hasFirstErrata || pipeline.wroteLast(channel);
    };
  }

  private void release(ChannelState channel) {
    channel.busy = false;
    channel.endsOnResume = false;
    busy &= ~channel.bit;

    setServing(serving & ~channel.bit);
    starting &= ~channel.bit;
    dreqs.disconnect(channel);
    observer.get().ended(channel.index, channel.ending);
    observer.interposer().afterEnd(channel.index);
  }

  private boolean wouldChain(ChannelState channel) {
    int target = channel.chainTo();
    return target >= channels.length || (target != channel.index && channels[target].isReady());
  }

  private void chain(ChannelState channel) {
    int target = channel.chainTo();
    if (target < channels.length) {
      trigger(channels[target], Master.channel(channel.index), true);
    } else if (observer.chooses(Alternative.CHAIN_TO_WRAPS)) {
      trigger(channels[target & 7], Master.channel(channel.index), true);
    }
  }
}

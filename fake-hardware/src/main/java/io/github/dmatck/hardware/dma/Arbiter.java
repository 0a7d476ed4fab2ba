package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.sim.Clock;

/** Knows which channels want to issue a transfer, and whose turn it is (H35, H36). */
final class Arbiter {
  /** The answer for a cycle in which nobody is served. */
  static final int NOBODY = -1;

  private final Clock clock;
  private final Clock.Alarm alarm;

  // A bit for each channel.
  private int requesting;
  private int highPriority;
  private int highServedThisRound;
  private int lowStillToCome = -1;

  Arbiter(Clock clock, Clock.Alarm alarm) {
    this.clock = clock;
    this.alarm = alarm;
  }

  void reset() {
    requesting = 0;
    highPriority = 0;
    highServedThisRound = 0;
    lowStillToCome = -1;
  }

  /** Returns a bit for each channel that wants to issue. */
  int requesting() {
    return requesting;
  }

  boolean hasRequests() {
    return requesting != 0;
  }

  /** Must follow every change that may start or end the channel's request. */
  void update(ChannelState channel) {
    if (!channel.wantsToIssue() || channel.startsAt > clock.now()) {
      requesting &= ~channel.bit;
      return;
    }
    requesting |= channel.bit;
    highPriority &= ~channel.bit;
    if (channel.has(Control.HIGH_PRIORITY)) {
      highPriority |= channel.bit;
    }
    alarm.ringBy(clock.now() + 1);
  }

  /** Returns the channel to serve in this cycle. Each round ends with one low-priority turn. */
  int next() {
    int high = requesting & highPriority & ~highServedThisRound;
    if (high != 0) {
      highServedThisRound |= Integer.lowestOneBit(high);
      return Integer.numberOfTrailingZeros(high);
    }
    highServedThisRound = 0;
    int low = requesting & ~highPriority;
    if (low == 0) {
      return NOBODY;
    }
    int waiting = low & lowStillToCome;
    int index = Integer.numberOfTrailingZeros(waiting != 0 ? waiting : low);
    lowStillToCome = -2 << index;
    return index;
  }
}

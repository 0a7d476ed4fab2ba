package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.Clock;

/** Ends the stalls of ports, wherever a correct subject may wait for one. */
final class Stalls {
  /** Long enough to show a subject that gives up waiting. */
  static final int GRACE = 2000;

  private final Clock clock;
  private final Ledger ledger;
  private int channel;
  private long due = Long.MAX_VALUE;

  Stalls(Clock clock, Ledger ledger) {
    this.clock = clock;
    this.ledger = ledger;
  }

  void release(int channel) {
    for (Job job : ledger.jobs) {
      if (job.channel() == channel && !job.landing) {
        job.port.allow(Integer.MAX_VALUE);
      }
    }
  }

  /** Releases the channel's ports if the subject is still polling after a while. */
  void releaseLater(int channel) {
    this.channel = channel;
    due = clock.now() + GRACE;
  }

  /** Returns the cycle from which a poll ends a stall. */
  long due() {
    return due;
  }

  void cancel() {
    due = Long.MAX_VALUE;
  }

  void releaseIfDue() {
    if (clock.now() >= due) {
      cancel();
      release(channel);
    }
  }
}

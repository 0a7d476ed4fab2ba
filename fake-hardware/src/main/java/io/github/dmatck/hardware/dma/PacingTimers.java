package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaLayout.TIMERS;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.Arrays;

/** Four timers that request X transfers in Y cycles (H40). One runs only while it paces. */
final class PacingTimers {

  private final Clock clock;
  private final Clock.Alarm alarm;
  private final DreqLines dreqs;
  private final ObserverSlot observer;
  private final int[] fractions = new int[TIMERS];

  /** The cycle in which each fraction was set, from which its requests are counted. */
  private final long[] epochs = new long[TIMERS];

  private final long[] due = new long[TIMERS];

  PacingTimers(Clock clock, DreqLines dreqs, ObserverSlot observer) {
    this.clock = clock;
    this.alarm = clock.newAlarm(this::run);
    this.dreqs = dreqs;
    this.observer = observer;
    reset();
  }

  void reset() {
    Arrays.fill(fractions, 0);
    Arrays.fill(due, Clock.NEVER);
  }

  boolean runs(int timer) {
    return fractions[timer] >>> 16 != 0;
  }

  int peek(int timer) {
    return fractions[timer];
  }

  void write(int timer, int address, int value) {
    fractions[timer] = AtomicAlias.apply(address, fractions[timer], value);
    epochs[timer] = clock.now();
    schedule(timer);
  }

  /** Sets the timer for its first request after this cycle, if a channel is waiting for one. */
  void schedule(int timer) {
    int x = fractions[timer] >>> 16;
    int y = fractions[timer] & 0xFFFF;
    due[timer] = Clock.NEVER;
    if (x == 0 || !dreqs.isAwaited(DmaLayout.FIRST_TIMER + timer)) {
      return;
    }
    if (y == 0 && observer.chooses(Alternative.TIMER_WITHOUT_DIVISOR_STOPS)) {
      return;
    }
    int period = Math.max(x, y);
    long requests = (clock.now() - epochs[timer]) * x / period + 1;
    due[timer] = epochs[timer] + (requests * period + x - 1) / x;
    alarm.ringBy(due[timer]);
  }

  private void run() {
    for (int timer = 0; timer < TIMERS; timer++) {
      if (due[timer] <= clock.now()) {
        dreqs.pulse(DmaLayout.FIRST_TIMER + timer);
        schedule(timer);
      }
      alarm.ringBy(due[timer]);
    }
  }
}

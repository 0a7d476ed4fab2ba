package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.properties.Bench;

/** Notices an interrupt that repeats for ever, before the call that it starves hangs. */
final class StormDetector {
  private static final int LEAST_ENTRIES = 8;
  private static final int LEAST_CYCLES = Bench.CALL_BUDGET / 4;

  private final Bench bench;
  private long lastReturn = Long.MIN_VALUE;
  private long since;
  private int entries;
  private Moment first = Moment.UNTRACED;

  StormDetector(Bench bench) {
    this.bench = bench;
  }

  void entered() {
    Clock clock = bench.chip().clock();
    // The instruction that returned may be counted after the return.
    boolean atOnce = bench.chip().boundaries() <= lastReturn + 1;
    if (!atOnce || entries == 0 || clock.nextEvent() != Clock.NEVER) {
      entries = 1;
      since = clock.now();
      first = bench.monitor().now();
    } else if (++entries >= LEAST_ENTRIES && clock.now() - since >= LEAST_CYCLES) {
      bench.publish(new TransferEvents.Storm(first));
    }
  }

  /** A handler that starts a transfer's next part may be due again at once, which is progress. */
  void transferEnded() {
    entries = 0;
  }

  void returned() {
    lastReturn = bench.chip().boundaries();
  }
}

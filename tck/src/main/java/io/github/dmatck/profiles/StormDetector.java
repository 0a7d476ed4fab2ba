package io.github.dmatck.profiles;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.monitor.Moment;

/** Notices an interrupt that repeats for ever, before the call that it starves hangs. */
public final class StormDetector {
  /** An interrupt has been taken again and again, with nothing else happening. */
  public record Storm(Moment since) {
    public void stop(Judge judge) {
      judge.stop(
          "an interrupt repeats for ever: its handler returns without clearing the flag",
          since.shows("nothing but the handler runs from here on"));
    }
  }

  private static final int LEAST_ENTRIES = 8;
  private static final int LEAST_CYCLES = Bench.CALL_BUDGET / 4;

  /** While the caller idles, no instruction runs between two ticks of a timer either. */
  private static final int LONGEST_REENTRY = 64;

  private final Bench bench;
  private long lastReturn = Long.MIN_VALUE;
  private long returnedAt;
  private long since;
  private int entries;
  private Moment first = Moment.UNTRACED;

  public StormDetector(Bench bench) {
    this.bench = bench;
  }

  public void entered() {
    Clock clock = bench.chip().clock();
    // The instruction that returned may be counted after the return.
    boolean atOnce =
        bench.chip().boundaries() <= lastReturn + 1 && clock.now() <= returnedAt + LONGEST_REENTRY;
    if (!atOnce || entries == 0 || !clock.isIdle()) {
      entries = 1;
      since = clock.now();
      first = bench.monitor().now();
    } else if (++entries >= LEAST_ENTRIES && clock.now() - since >= LEAST_CYCLES) {
      bench.publish(new Storm(first));
    }
  }

  /** A handler that starts a transfer's next part may be due again at once, which is progress. */
  public void transferEnded() {
    entries = 0;
  }

  public void returned() {
    lastReturn = bench.chip().boundaries();
    returnedAt = bench.chip().clock().now();
  }
}

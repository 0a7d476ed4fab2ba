package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.rules.Rule;

/** Blames an interrupt that repeats for ever on XFER-17, before the call that it starves hangs. */
final class StormJudge {
  private static final int LEAST_ENTRIES = 8;
  private static final int LEAST_CYCLES = Bench.CALL_BUDGET / 4;

  private final Rp2040 chip;
  private final Monitor monitor;
  private long boundaryOfReturn = Long.MIN_VALUE;
  private long since;
  private int entries;
  private Moment first = Moment.UNTRACED;

  StormJudge(Rp2040 chip, Monitor monitor) {
    this.chip = chip;
    this.monitor = monitor;
  }

  void entered() {
    Clock clock = chip.clock();
    // The instruction that returned may be counted after the return.
    boolean atOnce = chip.boundaries() <= boundaryOfReturn + 1;
    if (!atOnce || entries == 0 || clock.nextEvent() != Clock.NEVER) {
      entries = 1;
      since = clock.now();
      first = monitor.now();
    } else if (++entries >= LEAST_ENTRIES && clock.now() - since >= LEAST_CYCLES) {
      monitor.reportCrash(
          Blame.on(Rule.XFER_17),
          "an interrupt repeats for ever: its handler returns without clearing the flag",
          first.shows("nothing but the handler runs from here on"));
    }
  }

  /**
   * A handler that starts a transfer's next part may be due again at once, and that is progress.
   */
  void transferEnded() {
    entries = 0;
  }

  void returned() {
    boundaryOfReturn = chip.boundaries();
  }
}

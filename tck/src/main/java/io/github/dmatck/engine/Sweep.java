package io.github.dmatck.engine;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.monitor.Landing;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.scenario.Require;
import java.util.HashSet;
import java.util.Set;

/** Knows how far one scenario's completion must be delayed to have met every instruction. */
final class Sweep {
  /** Allows for the longer way that a call takes while the transfer still runs. */
  private static final int MARGIN = 64;

  private static final int LONGEST_CUT_SHORT = 2000;

  private final Set<Long> positions = new HashSet<>();

  /** Steps that wait for the completion never end before it, so they need a bound. */
  private long longestDelay = Clock.NEVER;

  private boolean over;

  boolean goesOnTo(int delay) {
    return !over && delay <= Math.min(longestDelay, Require.LONGEST_PAUSE);
  }

  /** Takes the outcome of the next delay. */
  boolean coversNewPosition(Observations seen) {
    Landing landing = seen.landing();
    boolean cutShort = landing.cyclesOfSteps() == Clock.NEVER;
    if (longestDelay == Clock.NEVER) {
      // A violation that ends the steps may leave another before it, but a hang is too slow to
      // repeat.
      boolean repeatable =
          !seen.violations().isEmpty() && landing.cyclesSince() < LONGEST_CUT_SHORT;
      long untilCut = repeatable ? landing.cyclesSince() : 0;
      longestDelay = MARGIN + (cutShort ? untilCut : 2 * landing.cyclesOfSteps());
    }
    over = !landing.isDuringSteps() && !cutShort;
    return landing.isDuringSteps() && positions.add(landing.position());
  }
}

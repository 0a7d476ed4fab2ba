package io.github.dmatck.monitor;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Clock;

/**
 * Where a completion that the scenario had timed came to land. It outlives its scenario, so it
 * keeps no chip.
 */
public final class Landing {
  private static final int NOBODY = -1;

  private int channel = NOBODY;
  private long firstCycle;
  private long firstBoundary;
  private long cyclesOfSteps = Clock.NEVER;
  private long cyclesSince;
  private long position = NOBODY;

  /** Starts to wait for a channel; returns false if the scenario has a landing already. */
  public boolean expect(int channel, Chip chip) {
    if (this.channel != NOBODY) {
      return false;
    }
    this.channel = channel;
    firstCycle = chip.clock().now();
    firstBoundary = chip.boundaries();
    return true;
  }

  public void endOfSteps(Chip chip) {
    cyclesOfSteps = chip.clock().now() - firstCycle;
  }

  /** Tells whether it landed before the steps had ended. */
  public boolean isDuringSteps() {
    return position != NOBODY;
  }

  /** Returns how many instructions had been run by then, since it was timed. */
  public long position() {
    return position;
  }

  /** Returns how long the later steps took, or {@link Clock#NEVER} if they were cut short. */
  public long cyclesOfSteps() {
    return cyclesOfSteps;
  }

  /** Returns how long the scenario went on after it was timed. */
  public long cyclesSince() {
    return cyclesSince;
  }

  public void endOfScenario(Chip chip) {
    cyclesSince = channel == NOBODY ? 0 : chip.clock().now() - firstCycle;
  }

  void ended(int ended, Chip chip) {
    if (ended == channel && position == NOBODY && cyclesOfSteps == Clock.NEVER) {
      position = chip.boundaries() - firstBoundary;
    }
  }
}

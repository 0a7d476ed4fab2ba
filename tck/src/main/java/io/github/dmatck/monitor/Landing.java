package io.github.dmatck.monitor;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.chip.Rp2040;

/** Where a completion that the scenario had timed came to land. */
public final class Landing {
  private static final int NOBODY = -1;

  private final Rp2040 chip;
  private int channel = NOBODY;
  private long firstCycle;
  private long firstBoundary;
  private long cyclesOfSteps = Clock.NEVER;
  private long position = NOBODY;

  Landing(Rp2040 chip) {
    this.chip = chip;
  }

  /** Starts to wait for a channel; returns false if the scenario has a landing already. */
  public boolean expect(int channel) {
    if (this.channel != NOBODY) {
      return false;
    }
    this.channel = channel;
    firstCycle = chip.clock().now();
    firstBoundary = chip.boundaries();
    return true;
  }

  public void endOfSteps() {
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

  /** Returns how long ago it was timed. Ask before the chip is reset. */
  public long cyclesSince() {
    return channel == NOBODY ? 0 : chip.clock().now() - firstCycle;
  }

  void ended(int ended) {
    if (ended == channel && position == NOBODY && cyclesOfSteps == Clock.NEVER) {
      position = chip.boundaries() - firstBoundary;
    }
  }
}

package io.github.dmatck.hardware.sim;

import java.util.ArrayList;
import java.util.List;

/** Counts the ticks of a clock other than the system's. Its rate can change, and it can stop. */
public final class Ticks {
  private final Clock clock;
  private final List<Runnable> listeners = new ArrayList<>();

  /** The cycles in a tick since that cycle, at which the count was that. 0 is stopped. */
  private double period;

  private long sinceCycle;
  private double sinceCount;

  /** Makes one that is stopped. */
  public Ticks(Clock clock) {
    this.clock = clock;
  }

  /** Sets the cycles in a tick, or 0 to stop. */
  public void setPeriod(double cycles) {
    if (cycles != period) {
      sinceCount = count();
      sinceCycle = clock.now();
      period = cycles;
      listeners.forEach(Runnable::run);
    }
  }

  /** Counts so many more at once. */
  public void jump(double ticks) {
    sinceCount += ticks;
    listeners.forEach(Runnable::run);
  }

  /** Runs {@code listener} after each change of rate, which voids what {@link #cycleAt} said. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Returns the cycles in a tick, or 0 if it is stopped. */
  public double period() {
    return period;
  }

  /** Returns the ticks so far, with the part of the present one. */
  public double count() {
    return countAt(clock.now());
  }

  /** Returns the first cycle at which a later count is reached, or {@link Clock#NEVER}. */
  public long cycleAt(double count) {
    if (period == 0) {
      return Clock.NEVER;
    }
    // Rounding may put this a cycle early.
    long cycle = sinceCycle + (long) ((count - sinceCount) * period);
    while (countAt(cycle) < count) {
      cycle++;
    }
    return cycle;
  }

  private double countAt(long cycle) {
    return period == 0 ? sinceCount : sinceCount + (cycle - sinceCycle) / period;
  }
}

package io.github.dmatck.watch;

import io.github.dmatck.scenario.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * When the DMA moves relative to the CPU: how long the bus holds up its start, its reads and its
 * writes. {@link DmaArbitraries#busSchedules} generates them. Immutable.
 */
public final class BusSchedule {
  final Schedule schedule;

  BusSchedule(Schedule schedule) {
    this.schedule = schedule;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BusSchedule that && schedule.equals(that.schedule);
  }

  @Override
  public int hashCode() {
    return schedule.hashCode();
  }

  /** Says what is held up, and for how long. */
  @Override
  public String toString() {
    return schedule.equals(Schedule.FASTEST) ? "nothing is held up" : schedule.describe();
  }
}

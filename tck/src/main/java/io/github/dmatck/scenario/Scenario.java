package io.github.dmatck.scenario;

import java.util.List;

/** What to do, and when the DMA moves. On a fresh board it always gives the same events. */
public record Scenario(List<Step> steps, Schedule schedule) {
  /** Copies the steps, and refuses a schedule that is too slow for them. */
  public Scenario {
    steps = List.copyOf(steps);
    for (int at = 0; at < steps.size(); at++) {
      if (steps.get(at).needsFreeBus() && !schedule.equals(Schedule.FASTEST)) {
        throw new IllegalArgumentException(
            "steps[" + at + "] may move many words, so the schedule must hold nothing up");
      }
    }
  }
}

package io.github.dmatck.scenario;

import io.github.dmatck.hardware.sim.Alternative;
import java.util.List;
import java.util.Set;

/**
 * What to do, and when the DMA moves. On a fresh board it always gives the same events.
 *
 * @param alternatives where the chip is to follow a less likely reading of an unknown
 */
public record Scenario(List<Step> steps, Schedule schedule, Set<Alternative> alternatives) {
  /** Copies the steps, and refuses a schedule that is too slow for them. */
  public Scenario {
    steps = List.copyOf(steps);
    alternatives = Set.copyOf(alternatives);
    for (int at = 0; at < steps.size(); at++) {
      if (steps.get(at).needsFreeBus() && !schedule.equals(Schedule.FASTEST)) {
        throw new IllegalArgumentException(
            "steps[" + at + "] may move many words, so the schedule must hold nothing up");
      }
    }
  }

  /** Makes a scenario for the likeliest chip. */
  public Scenario(List<Step> steps, Schedule schedule) {
    this(steps, schedule, Set.of());
  }

  /** Returns the same steps and schedule under other readings. */
  public Scenario under(Set<Alternative> others) {
    return others.equals(alternatives) ? this : new Scenario(steps, schedule, others);
  }
}

package io.github.dmatck.scenario;

import java.util.List;

/** What to do, and when the DMA moves. On a fresh board it always gives the same events. */
public record Scenario(List<Step> steps, Schedule schedule) {
  /** Copies the steps. */
  public Scenario {
    steps = List.copyOf(steps);
  }
}

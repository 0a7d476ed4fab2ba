package io.github.dmatck.monitor;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Reading;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that a subject must not do.
 *
 * @param crash present if a call hung, threw, faulted or was wrongly refused
 * @param gaps what the model lacked in the scenario by then
 * @param readings those of the chip's unknowns that the scenario had relied on by then
 */
public record Violation(
    Blame blame, String message, @Nullable Crash crash, List<String> gaps, Set<Reading> readings) {
  /** Returns the less likely readings that it was seen under. */
  public Set<Alternative> alternatives() {
    return Alternative.among(readings);
  }
}

package io.github.dmatck.finding;

import io.github.dmatck.scenario.Scenario;
import java.util.List;

/**
 * A shrunk scenario that breaks a rule.
 *
 * @param scenario the data from which it can be run again
 * @param steps what was done, a sentence for each step that took effect
 * @param schedule the schedule in words; empty if nothing was held up
 * @param buffers those that the sides of the conflict touched; none if no side is an access
 */
public record Counterexample(
    Scenario scenario, List<String> steps, String schedule, List<TouchedBuffer> buffers) {}

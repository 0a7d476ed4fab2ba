package io.github.dmatck.engine;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.scenario.Scenario;
import net.jqwik.api.Shrinkable;

/**
 * The first scenario of a survey that showed a violation with a certain blame. It equals only
 * itself, since to compare scenarios is slow.
 */
final class Sighting {
  final Violation violation;
  final Shrinkable<Scenario> scenario;

  /** Whether it came from a sweep, and so has no candidates for shrinking. */
  final boolean swept;

  /** Whether this one scenario breaks the rule under every reading. */
  final boolean conclusive;

  Sighting(Violation violation, Shrinkable<Scenario> scenario, boolean swept, boolean conclusive) {
    this.conclusive = conclusive;
    this.violation = violation;
    this.scenario = scenario;
    this.swept = swept;
  }

  Blame blame() {
    return violation.blame();
  }
}

package io.github.dmatck.monitor;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Reading;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one run of a scenario showed. */
public final class Observations {
  private final List<Violation> violations = new ArrayList<>();
  private final Set<Rule> hazards = EnumSet.noneOf(Rule.class);
  private final Set<Rule> offers = EnumSet.noneOf(Rule.class);
  private final DmaUse dmaUse = new DmaUse();
  private final Set<Reading> readings = new LinkedHashSet<>();
  private final Set<String> gaps = new LinkedHashSet<>();

  private final Set<Blame> obstacles = new HashSet<>();
  private final Landing landing = new Landing();

  private int frees;

  /** Returns how often the subject gave memory back to the allocator. */
  public int frees() {
    return frees;
  }

  public void countFree() {
    frees++;
  }

  public Landing landing() {
    return landing;
  }

  /** Returns the first violation for each blame, in order. */
  public List<Violation> violations() {
    return violations;
  }

  /** Returns the violations after which the scenario, or a buffer in it, could not go on. */
  public Set<Blame> obstacles() {
    return obstacles;
  }

  /** Marks the latest violation as one of the {@link #obstacles}. */
  public void obstruct() {
    if (!violations.isEmpty()) {
      obstacles.add(violations.get(violations.size() - 1).blame());
    }
  }

  /** Tells whether the scenario came to the situation that the rule is about. */
  public boolean reached(Rule rule) {
    return hazards.contains(rule);
  }

  /** Tells whether the subject came to that situation, be it without its DMA. */
  public boolean offered(Rule rule) {
    return offers.contains(rule);
  }

  public DmaUse dmaUse() {
    return dmaUse;
  }

  /** Returns the reading that the model followed for each unknown that mattered. */
  public Set<Reading> readings() {
    return readings;
  }

  /** Returns a sentence for each thing that could not be judged, such as an unmodelled register. */
  public Set<String> gaps() {
    return gaps;
  }

  void reach(Rule rule) {
    hazards.add(rule);
  }

  void offer(Rule rule) {
    offers.add(rule);
  }

  boolean has(Blame blame) {
    for (Violation violation : violations) {
      if (violation.blame().equals(blame)) {
        return true;
      }
    }
    return false;
  }

  Violation add(Blame blame, String message, @Nullable Crash crash) {

    Violation violation =
        new Violation(blame, message, crash, List.copyOf(gaps), Set.copyOf(readings));
    violations.add(violation);
    return violation;
  }
}

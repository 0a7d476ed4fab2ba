package io.github.dmatck.monitor;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.rules.Rule;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one run of a scenario showed. */
public final class Findings {
  private final List<Violation> violations = new ArrayList<>();
  private final Set<Rule> hazards = EnumSet.noneOf(Rule.class);
  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Set<String> gaps = new LinkedHashSet<>();

  private final Landing landing;

  Findings(Rp2040 chip) {
    landing = new Landing(chip);
  }

  public Landing landing() {
    return landing;
  }

  /** Returns the first violation for each blame, in order. */
  public List<Violation> violations() {
    return violations;
  }

  /** Tells whether the scenario came to the situation that the rule is about. */
  public boolean reached(Rule rule) {
    return hazards.contains(rule);
  }

  /** Returns the guesses that the model made, as sentences. */
  public Set<String> assumptions() {
    return assumptions;
  }

  /** Returns a sentence for each thing that could not be judged, such as an unmodelled register. */
  public Set<String> gaps() {
    return gaps;
  }

  void reach(Rule rule) {
    hazards.add(rule);
  }

  boolean has(Blame blame) {
    for (Violation violation : violations) {
      if (violation.blame().equals(blame)) {
        return true;
      }
    }
    return false;
  }

  Violation add(Blame blame, String message, boolean crash) {
    List<String> doubts = new ArrayList<>(gaps);
    doubts.addAll(assumptions);
    Violation violation = new Violation(blame, message, crash, List.copyOf(doubts));
    violations.add(violation);
    return violation;
  }
}

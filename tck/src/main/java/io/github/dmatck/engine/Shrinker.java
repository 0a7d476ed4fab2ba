package io.github.dmatck.engine;

import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Shrinkable;

/** Follows jqwik's shrinking candidates. Bounded by count, never by time, so that it repeats. */
final class Shrinker {
  private static final int MOST_CANDIDATES = 3000;

  private Shrinker() {}

  /** For a scenario that was not generated, and so has no candidates. */
  static Scenario dropSteps(Scenario failing, Predicate<Scenario> stillFails) {
    Scenario best = failing;
    for (int index = failing.steps().size() - 1; index >= 0; index--) {
      List<Step> fewer = new ArrayList<>(best.steps());
      fewer.remove(index);
      Scenario candidate = new Scenario(fewer, best.schedule(), best.alternatives());
      best = stillFails.test(candidate) ? candidate : best;
    }
    return best;
  }

  static Scenario shrink(Shrinkable<Scenario> failing, Predicate<Scenario> stillFails) {
    Set<Scenario> tried = new HashSet<>(Set.of(failing.value()));
    Shrinkable<Scenario> best = failing;
    while (true) {
      Optional<Shrinkable<Scenario>> better =
          best.shrink()
              .takeWhile(candidate -> tried.size() < MOST_CANDIDATES)
              .filter(
                  candidate -> {
                    Scenario scenario = candidate.value();
                    return tried.add(scenario) && stillFails.test(scenario);
                  })
              .findFirst();
      if (better.isEmpty()) {
        return best.value();
      }
      best = better.get();
    }
  }
}

package io.github.dmatck.engine;

import io.github.dmatck.scenario.Scenario;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Shrinkable;

/** Follows jqwik's shrinking candidates. Bounded by count, never by time, so that it repeats. */
final class Shrinker {
  private static final int MOST_CANDIDATES = 3000;

  private Shrinker() {}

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

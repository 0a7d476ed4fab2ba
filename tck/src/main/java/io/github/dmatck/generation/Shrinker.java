package io.github.dmatck.generation;

import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;

/** Follows jqwik's shrinking candidates. Bounded by count, never by time, so that it repeats. */
public final class Shrinker {
  private static final int MOST_CANDIDATES = 3000;

  private Shrinker() {}

  /** For a scenario that was not generated, and so has no candidates. */
  public static Scenario dropSteps(Scenario failing, Predicate<Scenario> stillFails) {
    Scenario best = failing;
    for (int index = failing.steps().size() - 1; index >= 0; index--) {
      List<Step> fewer = new ArrayList<>(best.steps());
      fewer.remove(index);
      Scenario candidate = new Scenario(fewer, best.schedule(), best.alternatives());
      best = stillFails.test(candidate) ? candidate : best;
    }
    return best;
  }

  /** Returns a list's candidates, each with one of its elements shrunk. */
  public static <T> Stream<List<Shrinkable<T>>> withOneShrunk(List<Shrinkable<T>> all) {
    return IntStream.range(0, all.size())
        .boxed()
        .flatMap(
            at ->
                all.get(at)
                    .shrink()
                    .map(
                        simpler -> {
                          List<Shrinkable<T>> changed = new ArrayList<>(all);
                          changed.set(at, simpler);
                          return changed;
                        }));
  }

  public static <T> T shrink(Shrinkable<T> failing, Predicate<T> stillFails) {
    Set<T> tried = new HashSet<>(Set.of(failing.value()));
    Shrinkable<T> best = failing;
    while (true) {
      Optional<Shrinkable<T>> better =
          best.shrink()
              .takeWhile(candidate -> tried.size() < MOST_CANDIDATES)
              .filter(
                  candidate -> {
                    T value = candidate.value();
                    return tried.add(value) && stillFails.test(value);
                  })
              .findFirst();
      if (better.isEmpty()) {
        return best.value();
      }
      best = better.get();
    }
  }
}

package io.github.dmatck.engine;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.monitor.Observations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** One scenario, played under each combination of readings of the unknowns that it touches. */
final class Plays {
  /** Only a subject that has run wild touches more. Single alternatives are played first. */
  private static final int MOST_PLAYS = 64;

  private Plays() {}

  /** Returns {@code first}, and then what each other combination showed. */
  static List<Observations> underEachReading(
      Observations first, Function<Set<Alternative>, Observations> play) {
    return underEachReading(first, Set.of(), play);
  }

  /** As above, but for the readings that are {@code spared}. */
  static List<Observations> underEachReading(
      Observations first, Set<Alternative> spared, Function<Set<Alternative>, Observations> play) {
    if (first.readings().isEmpty()) {
      return List.of(first);
    }
    List<Observations> plays = new ArrayList<>(List.of(first));
    Set<Set<Alternative>> played = new HashSet<>();
    for (int at = 0; at < plays.size(); at++) {
      Set<Reading> followed = plays.get(at).readings();
      for (Reading reading : followed) {
        if (reading instanceof Assumption unknown) {
          for (Alternative other : unknown.alternatives()) {
            Set<Alternative> next = Alternative.among(followed);
            next.add(other);
            if (plays.size() < MOST_PLAYS && !spared.contains(other) && played.add(next)) {
              plays.add(play.apply(next));
            }
          }
        }
      }
    }
    return plays;
  }
}

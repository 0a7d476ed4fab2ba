package io.github.dmatck.engine;

import static java.util.stream.Collectors.toSet;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tells how far each of some violations depends on what is unknown of the chip. A rule that one
 * scenario breaks under one reading, and another under the rest, is broken on any chip.
 */
final class Certainty {
  /** From the surest down. */
  enum Degree {
    /** The rule is broken under every reading. */
    CERTAIN,
    /** Under the likeliest and not all others, or after something that the model lacks. */
    DOUBTFUL,
    /** It was seen under a less likely reading. */
    UNLIKELY
  }

  private final List<Violation> all;

  Certainty(List<Violation> all) {
    this.all = all;
  }

  static Certainty within(List<Observations> plays) {
    return new Certainty(plays.stream().flatMap(it -> it.violations().stream()).toList());
  }

  Degree of(Violation violation) {
    if (!violation.alternatives().isEmpty()) {
      return Degree.UNLIKELY;
    }
    return violation.gaps().isEmpty() && groundsOf(violation).isEmpty()
        ? Degree.CERTAIN
        : Degree.DOUBTFUL;
  }

  /** Returns the readings that it needs, of those that its scenario happened to touch. */
  Set<Reading> groundsOf(Violation violation) {
    if (violation.readings().isEmpty()) {
      return Set.of();
    }
    List<Set<Reading>> witnesses = witnessesFor(violation);
    if (violation.alternatives().isEmpty() && areExhaustive(witnesses)) {
      return Set.of();
    }
    Set<Reading> grounds = new TreeSet<>(Comparator.comparing(Reading::unknown));
    grounds.addAll(violation.readings());
    for (Reading reading : List.copyOf(grounds)) {
      grounds.remove(reading);
      if (grounds.isEmpty() || !areExhaustive(given(witnesses, grounds))) {
        grounds.add(reading);
      }
    }
    return new LinkedHashSet<>(grounds);
  }

  /** Returns the gaps and the readings that it rests on, as sentences. */
  List<String> caveatsOf(Violation violation) {
    return Stream.concat(
            violation.gaps().stream(), groundsOf(violation).stream().map(Reading::describe))
        .toList();
  }

  /** Returns the name by which a baseline knows its finding. */
  String tagOf(Violation violation) {
    Blame blame = violation.blame();
    boolean byPlace = !blame.place().isEmpty() && blame.place().equals(blame.check());
    String defect =
        byPlace ? Tags.ofCrash(blame.place()) : Tags.ofCheck(blame.check(), blame.aspect());
    if (!violation.gaps().isEmpty()) {
      return Tags.UNJUDGED + "-" + defect;
    }
    Set<Reading> grounds = groundsOf(violation);
    return grounds.isEmpty() ? defect : Tags.ofGuesses(grounds);
  }

  /**
   * Returns the readings under which the same rule was broken. That leaves out what may be the
   * symptom of another rule's defect, and any other defect that is certain by itself.
   */
  private List<Set<Reading>> witnessesFor(Violation violation) {
    Blame blame = violation.blame();
    Set<Rule> suspects =
        all.stream()
            .filter(it -> it.alternatives().isEmpty())
            .map(it -> it.blame().rule())
            .filter(it -> it != blame.rule() && !blame.unless().contains(it))
            .collect(toSet());
    Map<String, List<Set<Reading>>> byCheck = new LinkedHashMap<>();
    for (Violation other : all) {
      if (other.blame().rule() == blame.rule()
          && other.gaps().size() <= violation.gaps().size()
          && Collections.disjoint(other.blame().unless(), suspects)) {
        byCheck
            .computeIfAbsent(other.blame().check(), it -> new ArrayList<>())
            .add(other.readings());
      }
    }
    return byCheck.entrySet().stream()
        .filter(it -> it.getKey().equals(blame.check()) || !areExhaustive(it.getValue()))
        .flatMap(it -> it.getValue().stream())
        .toList();
  }

  /** Tells whether every possible chip follows all the readings of one of these cases. */
  private static boolean areExhaustive(List<Set<Reading>> cases) {
    if (cases.isEmpty() || cases.contains(Set.of())) {
      return !cases.isEmpty();
    }
    Assumption unknown = cases.get(0).iterator().next().unknown();
    return Stream.<Reading>concat(Stream.of(unknown), unknown.alternatives().stream())
        .allMatch(reading -> areExhaustive(given(cases, Set.of(reading))));
  }

  /** Returns what is left to ask of the cases that a chip with these readings can be. */
  private static List<Set<Reading>> given(List<Set<Reading>> cases, Set<Reading> known) {
    Set<Assumption> settled = known.stream().map(Reading::unknown).collect(toSet());
    return cases.stream()
        .map(readings -> readings.stream().filter(it -> !known.contains(it)).collect(toSet()))
        .filter(rest -> rest.stream().noneMatch(it -> settled.contains(it.unknown())))
        .distinct()
        .toList();
  }
}

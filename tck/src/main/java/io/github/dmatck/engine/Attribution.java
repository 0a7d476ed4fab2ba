package io.github.dmatck.engine;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.engine.Certainty.Degree;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.monitor.Blame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Sorts what the surveys of one profile saw into findings, one for each defect, and tells which
 * finding blocks a rule that has none.
 */
final class Attribution {
  final Certainty certainty;
  private final Map<Rule, Survey> surveys;
  private final Map<Sighting, Degree> degrees = new HashMap<>();
  private final Map<Rule, List<Sighting>> findings = new EnumMap<>(Rule.class);

  /** For each sighting that has been placed, in that order, the finding that it is a part of. */
  private final Map<Sighting, Sighting> causes = new LinkedHashMap<>();

  Attribution(Map<Rule, Survey> surveys) {
    this.surveys = surveys;
    List<Sighting> all = new ArrayList<>();
    // A rule's own scenarios lead most directly to its defects.
    for (boolean own : new boolean[] {true, false}) {
      surveys.forEach(
          (rule, survey) ->
              survey.sightings().stream()
                  .filter(it -> (it.blame().rule() == rule) == own)
                  .forEach(all::add));
    }
    certainty = new Certainty(all.stream().map(it -> it.violation).toList());
    all.forEach(it -> degrees.put(it, certainty.of(it.violation)));
    all.sort(
        Comparator.comparing((Sighting it) -> it.blame().rule())
            .thenComparing(it -> !it.conclusive)
            .thenComparing(it -> it.violation.readings().size()));
    // What rests on a guess explains nothing that is surer.
    for (Degree degree : Degree.values()) {
      List<Sighting> pending = new ArrayList<>(all);
      pending.removeIf(it -> degreeOf(it) != degree);
      while (!pending.isEmpty()) {
        place(pending.remove(indexOfNext(pending)));
      }
    }
  }

  /** Returns the rules that must be surveyed too, before those that were can be judged. */
  static Set<Rule> suspects(Map<Rule, Survey> surveys, boolean withCauses) {
    Set<Rule> suspects = EnumSet.noneOf(Rule.class);
    for (Survey survey : surveys.values()) {
      for (Sighting sighting : survey.sightings()) {
        Blame blame = sighting.blame();
        if (survey.isObstructedBy(blame)
            || !Collections.disjoint(blame.broken(), surveys.keySet())) {
          suspects.addAll(blame.unless());
          suspects.addAll(withCauses ? Set.of(blame.rule()) : Set.of());
        }
      }
    }
    suspects.removeAll(surveys.keySet());
    return suspects;
  }

  Degree degreeOf(Sighting sighting) {
    return requireNonNull(degrees.get(sighting));
  }

  /** Returns a sighting of each defect under the rule. They are all of one degree. */
  List<Sighting> findingsOf(Rule rule) {
    return findings.getOrDefault(rule, List.of());
  }

  /** Returns a finding's sighting, and those of the other aspects in which it shows for certain. */
  List<Sighting> aspectsOf(Sighting finding) {
    Map<String, Sighting> byTag =
        new LinkedHashMap<>(Map.of(certainty.tagOf(finding.violation), finding));
    causes.forEach(
        (sighting, cause) -> {
          Blame blame = sighting.blame();
          if (cause.equals(finding)
              && degreeOf(sighting) == Degree.CERTAIN
              && blame.rule() == finding.blame().rule()
              && (blame.isSameDefect(finding.blame()) || !blame.aspect().isEmpty())
              && !isExplained(blame)) {
            byTag.putIfAbsent(certainty.tagOf(sighting.violation), sighting);
          }
        });
    return List.copyOf(byTag.values());
  }

  /** Returns the rule whose finding broke this one's statement, or kept it from being tried. */
  Optional<Rule> blockerOf(Rule rule) {
    Survey survey = requireNonNull(surveys.get(rule));
    boolean shunned = survey.gaps.contains(Runner.CALL_SHUNNED);
    return causes.entrySet().stream()
        .filter(entry -> degreeOf(entry.getKey()) != Degree.UNLIKELY)
        .filter(
            entry -> {
              Sighting sighting = entry.getKey();
              Crash crash = sighting.violation.crash();
              return sighting.blame().broken().contains(rule)
                  || (survey.isObstructedBy(sighting.blame())
                      && survey.sightings().contains(sighting))
                  || (shunned && crash != null && crash.cause() == Crash.Cause.STANDSTILL);
            })
        .map(entry -> entry.getValue().blame().rule())
        .findFirst();
  }

  /** Tells whether a violation would be put down to a finding under another rule. */
  boolean isExplained(Blame blame) {
    return blame.unless().stream()
        .filter(rule -> rule != blame.rule())
        .flatMap(rule -> causeUnder(rule).stream())
        .anyMatch(cause -> degreeOf(cause) != Degree.UNLIKELY);
  }

  /** Takes one that no other might explain. Rules that explain each other go by their order. */
  private int indexOfNext(List<Sighting> pending) {
    Set<Rule> waiting = EnumSet.noneOf(Rule.class);
    Set<Rule> withMainCheck = EnumSet.noneOf(Rule.class);
    for (Sighting sighting : pending) {
      Blame blame = sighting.blame();
      waiting.add(blame.rule());
      if (!blame.unless().contains(blame.rule())) {
        withMainCheck.add(blame.rule());
      }
    }
    for (int index = 0; index < pending.size(); index++) {
      Blame blame = pending.get(index).blame();
      if (blame.unless().stream()
          .noneMatch(
              it -> it == blame.rule() ? withMainCheck.contains(it) : waiting.contains(it))) {
        return index;
      }
    }
    return IntStream.range(0, pending.size())
        .boxed()
        .min(Comparator.comparing(index -> pending.get(index).blame().unless().size()))
        .orElseThrow();
  }

  private void place(Sighting sighting) {
    Blame blame = sighting.blame();
    Optional<Sighting> cause =
        findings.values().stream()
            .flatMap(List::stream)
            .filter(it -> isSameDefect(sighting, it))
            .findFirst()
            .or(
                () ->
                    blame.unless().stream()
                        .flatMap(it -> explanation(it, blame).stream())
                        .findFirst());
    if (cause.isEmpty()) {
      findings.computeIfAbsent(blame.rule(), rule -> new ArrayList<>()).add(sighting);
    }
    causes.put(sighting, cause.orElse(sighting));
  }

  private boolean isSameDefect(Sighting sighting, Sighting finding) {
    Blame blame = sighting.blame();
    if (degreeOf(sighting) == Degree.CERTAIN || blame.rule() != finding.blame().rule()) {
      return blame.isSameDefect(finding.blame())
          || (!blame.place().isEmpty() && blame.place().equals(finding.blame().place()));
    }
    // A rule has one finding for each unknown that it rests on, unless it has a surer one.
    return degreeOf(finding) != degreeOf(sighting)
        || unknownsBehind(sighting).containsAll(unknownsBehind(finding));
  }

  private List<Assumption> unknownsBehind(Sighting sighting) {
    return certainty.groundsOf(sighting.violation).stream().map(Reading::unknown).toList();
  }

  private Optional<Sighting> explanation(Rule rule, Blame blame) {
    return rule == blame.rule() ? findingsOf(rule).stream().findFirst() : causeUnder(rule);
  }

  /** Returns the rule's first finding, or else the one that its violations were put down to. */
  private Optional<Sighting> causeUnder(Rule rule) {
    return findingsOf(rule).stream()
        .findFirst()
        .or(
            () ->
                causes.entrySet().stream()
                    .filter(it -> it.getKey().blame().rule() == rule)
                    .map(Map.Entry::getValue)
                    .findFirst());
  }
}

package io.github.dmatck.engine;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Generators;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Reading;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.DmaUse;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.scenario.Scenario;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

/** Runs one rule's sweeps and scenarios, and keeps whatever they show of any rule. */
final class Survey {
  /** A hang costs a whole cycle budget, and after one the rule cannot pass. */
  private static final int ENOUGH_CRASHES = 50;

  /** A less likely chip often makes a driver hang, which is as dear and shows nothing new. */
  private static final int ENOUGH_FOR_CAVEAT = 3;

  final Rule rule;

  final Set<String> gaps = new TreeSet<>();
  final DmaUse dmaUse = new DmaUse();
  private final Map<Kind, Sighting> sightings = new LinkedHashMap<>();

  /** What left a scenario unjudged by this rule, or ended a hasty survey. */
  private final Set<Blame> endedIt = new HashSet<>();

  private final Set<Blame> obstacles = new HashSet<>();
  private final Map<Alternative, Integer> breaches = new EnumMap<>(Alternative.class);
  private final Set<Alternative> spared = EnumSet.noneOf(Alternative.class);
  private final Settings.Depth depth;
  private int tries;
  private int hazards;
  private int positions;
  private int crashes;
  private boolean decided;
  private boolean offered;
  private Duration time = Duration.ZERO;

  private record Kind(Blame blame, boolean afterGap, Set<Reading> readings, boolean conclusive) {}

  private Survey(Rule rule, Settings.Depth depth) {
    this.rule = rule;
    this.depth = depth;
  }

  static Survey of(Rule rule, Runner runner, Settings settings) {
    return runner.supervise(
        session -> {
          long start = System.nanoTime();
          Survey survey = new Survey(rule, settings.depth());
          runner.properties.sweeps(rule).forEach(family -> survey.sweep(family, session));
          Map<Lengths, RandomGenerator<Scenario>> generators = new EnumMap<>(Lengths.class);
          // Each rule has a stream of its own, so neither filters nor threads change its scenarios.
          long seed = new SplittableRandom(settings.seed()).nextLong() + rule.id().hashCode();
          Random random = new Random(new SplittableRandom(seed).nextLong());
          while (survey.tries < settings.tries()
              && survey.crashes < ENOUGH_CRASHES
              && !survey.isOver()) {
            RandomGenerator<Scenario> scenarios =
                generators.computeIfAbsent(
                    survey.nextLengths(),
                    lengths -> Generators.of(() -> runner.properties.scenarios(rule, lengths)));
            survey.attempt(scenarios.next(random), session);
          }
          survey.time = Duration.ofNanos(System.nanoTime() - start);
          return survey;
        });
  }

  /** Runs one scenario that was found earlier. */
  static Survey of(Rule rule, Runner runner, Scenario saved) {
    return runner.supervise(
        session -> {
          Survey survey = new Survey(rule, Settings.Depth.QUICK);
          survey.attempt(Shrinkable.unshrinkable(saved), session);
          return survey;
        });
  }

  Collection<Sighting> sightings() {
    return sightings.values();
  }

  Duration time() {
    return time;
  }

  RuleResult.Effort effort() {
    return new RuleResult.Effort(tries, hazards, positions);
  }

  /** Tells whether the subject met the rule's situation, but never with its DMA. */
  boolean isMetWithoutDma() {
    return offered && hazards == 0;
  }

  /** Tells whether a violation that it saw kept the rule from being tried. */
  boolean isObstructedBy(Blame blame) {
    return blame.blocks() || (hazards == 0 && obstacles.contains(blame)) || endedIt.contains(blame);
  }

  /** A driver that leaves the DMA out of short jobs would hardly show it otherwise. */
  private Lengths nextLengths() {
    return tries % 2 == 1 && dmaUse.isSeldom() ? Lengths.LONG : Lengths.USUAL;
  }

  private boolean isOver() {
    return decided && depth != Settings.Depth.THOROUGH;
  }

  private void sweep(IntFunction<Scenario> family, Runner.Session session) {
    Sweep sweep = new Sweep();
    for (int delay = 0; sweep.goesOnTo(delay) && !isOver(); delay++) {
      Scenario scenario = family.apply(delay);
      Observations seen = session.runOnce(scenario);
      positions += sweep.coversNewPosition(seen) ? 1 : 0;
      if (keep(seen, Shrinkable.unshrinkable(scenario), true, session)) {
        return;
      }
    }
  }

  private void attempt(Shrinkable<Scenario> scenario, Runner.Session session) {
    Observations seen = session.run(scenario.value(), null);
    tries++;
    offered |= seen.offered(rule);
    if (seen.reached(rule)
        || seen.violations().stream().anyMatch(it -> it.blame().rule() == rule)) {
      hazards++;
    }
    if (keep(seen, scenario, false, session)
        && seen.violations().stream().anyMatch(it -> it.crash() != null)) {
      crashes++;
    }
  }

  /** Tells whether the scenario shows for certain that the rule cannot pass. */
  private boolean keep(
      Observations seen, Shrinkable<Scenario> scenario, boolean swept, Runner.Session session) {
    obstacles.addAll(seen.obstacles());
    dmaUse.add(seen.dmaUse());
    // A defect may send the DMA anywhere. If this is none, the violation is reported as doubtful.
    if (seen.violations().isEmpty()) {
      gaps.addAll(seen.gaps());
    } else if (!seen.gaps().isEmpty()) {
      seen.violations().forEach(it -> endedIt.add(it.blame()));
    }
    List<Observations> plays = playsOf(scenario.value(), seen, session);
    boolean spoilt = false;
    for (Observations play : plays) {
      for (Violation violation : play.violations()) {
        Blame blame = violation.blame();
        boolean conclusive = Certainty.within(plays).of(violation) == Certainty.Degree.CERTAIN;
        sightings.putIfAbsent(
            new Kind(blame, !violation.gaps().isEmpty(), violation.readings(), conclusive),
            new Sighting(violation, scenario, swept, conclusive));
        if (conclusive && (blame.rule() == rule || blame.blocks())) {
          spoilt = true;
          decided |= Set.of(blame.rule()).containsAll(blame.unless());
        }
        if (conclusive
            && depth == Settings.Depth.HASTY
            && (violation.crash() != null || blame.broken().contains(rule))) {
          decided = true;
          endedIt.add(blame);
        }
      }
    }
    return spoilt;
  }

  /** Unless a violation rests on a reading, the other readings can add only a caveat. */
  private List<Observations> playsOf(Scenario scenario, Observations seen, Runner.Session session) {
    if (seen.violations().stream().anyMatch(it -> !it.readings().isEmpty())) {
      return session.underEachReading(scenario, seen);
    }
    if (depth != Settings.Depth.THOROUGH) {
      return List.of(seen);
    }
    return Plays.underEachReading(
        seen,
        spared,
        others -> {
          Observations play = session.run(scenario.under(others), null);
          if (others.size() == 1 && play.violations().size() > seen.violations().size()) {
            Alternative reading = others.iterator().next();
            if (breaches.merge(reading, 1, Integer::sum) == ENOUGH_FOR_CAVEAT) {
              spared.add(reading);
            }
          }
          return play;
        });
  }
}

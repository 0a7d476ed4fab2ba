package io.github.dmatck.engine;

import io.github.dmatck.monitor.Findings;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import org.jspecify.annotations.Nullable;

/** One rule's property: tries its scenarios until one fails without resting on a guess. */
final class Search {
  private static final int ENOUGH_CRASHES = 100;

  private final Rule rule;
  private final Runner runner;
  private final Judge judge;
  private final Settings settings;
  private final Set<String> assumptions = new TreeSet<>();
  private final Set<String> gaps = new TreeSet<>();
  private final Set<Rule> otherRulesBroken = new TreeSet<>();
  private int tries;
  private int hazards;
  private int crashes;
  private int positions;

  Search(Rule rule, Runner runner, Judge judge, Settings settings) {
    this.rule = rule;
    this.runner = runner;
    this.judge = judge;
    this.settings = settings;
  }

  RuleResult run() {
    Scenario swept = sweep();
    if (swept != null && isCertain(verdictOn(swept))) {
      return explain(Shrinker.dropSteps(swept, fewer -> isCertain(verdictOn(fewer))));
    }
    Supplier<Shrinkable<Scenario>> scenarios = scenarios();
    Shrinkable<Scenario> doubtful = swept == null ? null : Shrinkable.unshrinkable(swept);
    while (tries < settings.tries() && !isHopeless()) {
      Shrinkable<Scenario> scenario = scenarios.get();
      tries++;
      Findings findings = runner.run(scenario.value(), null);
      Violation violation = judge.against(rule, findings);
      tally(findings, violation);
      if (isCertain(violation)) {
        return explain(shrink(scenario, smaller -> isCertain(verdictOn(smaller))));
      }
      if (violation != null && doubtful == null) {
        doubtful = scenario;
      }
    }
    return doubtful == null
        ? withoutFailure()
        : explain(shrink(doubtful, smaller -> verdictOn(smaller) != null));
  }

  /** Each hang costs a whole cycle budget, and a search with no hazard cannot end in a pass. */
  private boolean isHopeless() {
    return hazards == 0 && crashes >= ENOUGH_CRASHES && crashes >= 0.9 * tries;
  }

  /** Returns the first swept scenario that fails for certain, or else one that fails at all. */
  private @Nullable Scenario sweep() {
    List<Scenario> doubtful = new ArrayList<>();
    BiPredicate<Scenario, Findings> failsForCertain =
        (scenario, findings) -> {
          noteDoubts(findings);
          Violation violation = judge.against(rule, findings);
          if (violation != null) {
            doubtful.add(scenario);
          }
          return isCertain(violation);
        };
    Scenario certain = firstSwept(failsForCertain);
    return certain != null || doubtful.isEmpty() ? certain : doubtful.get(0);
  }

  private @Nullable Scenario firstSwept(BiPredicate<Scenario, Findings> isWanted) {
    for (IntFunction<Scenario> family : runner.properties().sweeps(rule)) {
      Sweep sweep = new Sweep();
      for (int delay = 0; sweep.goesOnTo(delay); delay++) {
        Scenario scenario = family.apply(delay);
        Findings findings = runner.run(scenario, null);
        positions += sweep.coversNewPosition(findings.landing()) ? 1 : 0;
        if (isWanted.test(scenario, findings)) {
          return scenario;
        }
      }
    }
    return null;
  }

  /** Tells whether the same scenarios break the rule itself. */
  boolean findsViolation() {
    if (firstSwept((scenario, findings) -> judge.of(rule, findings)) != null) {
      return true;
    }
    Supplier<Shrinkable<Scenario>> scenarios = scenarios();
    for (int left = settings.tries(); left > 0; left--) {
      if (judge.of(rule, runner.run(scenarios.get().value(), null))) {
        return true;
      }
    }
    return false;
  }

  /** Runs one scenario that was found earlier. */
  RuleResult replay(Scenario scenario) {
    tries++;
    Findings findings = runner.run(scenario, null);
    Violation violation = judge.against(rule, findings);
    tally(findings, violation);
    if (violation != null) {
      return explain(scenario);
    }
    String message =
        "the case does not break this rule"
            + (hazards > 0 ? "" : ", but neither does it reach its hazard: certify to be sure");
    return gaps.isEmpty()
        ? result(Status.PASS, message, List.copyOf(assumptions), null)
        : withoutFailure();
  }

  private Scenario shrink(Shrinkable<Scenario> failing, Predicate<Scenario> stillFails) {
    return settings.shrinks() ? Shrinker.shrink(failing, stillFails) : failing.value();
  }

  /** Returns the failure that the scenario shows when it is run again, with its trace. */
  private RuleResult explain(Scenario scenario) {
    Trace trace = new Trace();
    Violation violation = judge.against(rule, runner.run(scenario, trace));
    if (violation == null) {
      return result(
          Status.INCONCLUSIVE,
          "a scenario failed, then passed on a fresh board: the subject keeps state of its own",
          List.of(),
          null);
    }
    return failure(scenario, violation, trace);
  }

  /**
   * Returns the outcome of a search that was lost in a call. To ask whether another rule explains
   * that would lose more threads, so only the most general one fails.
   */
  RuleResult stuck(Scenario scenario, Violation violation, Trace trace) {
    Rule owner = violation.blame().mostGeneral();
    if (owner == null || owner == rule) {
      return failure(scenario, violation, trace);
    }

    return result(
        Status.INCONCLUSIVE, violation.message() + ". See " + owner.id(), List.of(), null);
  }

  private RuleResult failure(Scenario scenario, Violation violation, Trace trace) {
    Trace.Account account = trace.accountOf(violation);
    return result(
        isCertain(violation) ? Status.FAIL : Status.INCONCLUSIVE,
        violation.message(),
        violation.doubts(),
        new Counterexample(
            scenario,
            account.steps(),
            scenario.schedule().describe(),
            account.events(),
            account.buffers()));
  }

  private Supplier<Shrinkable<Scenario>> scenarios() {
    RandomGenerator<Scenario> generator = Generators.of(() -> runner.properties().scenarios(rule));
    // Each rule has a stream of its own, so neither filters nor threads change its scenarios.
    long seed = new SplittableRandom(settings.seed()).nextLong() + rule.id().hashCode();
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return () -> generator.next(random);
  }

  private void tally(Findings findings, @Nullable Violation violation) {
    if (findings.reached(rule) || (violation != null && !violation.crash())) {
      hazards++;
    }
    crashes += findings.violations().stream().anyMatch(Violation::crash) ? 1 : 0;
    noteDoubts(findings);
    for (Violation other : findings.violations()) {
      if (other.blame().rule() != null && other.blame().rule() != rule) {
        otherRulesBroken.add(other.blame().rule());
      }
    }
  }

  private void noteDoubts(Findings findings) {
    assumptions.addAll(findings.assumptions());
    gaps.addAll(findings.gaps());
  }

  private RuleResult withoutFailure() {
    List<String> caveats = List.copyOf(assumptions);
    if (!gaps.isEmpty()) {
      return result(Status.INCONCLUSIVE, String.join(" ", gaps), caveats, null);
    }
    if (hazards > 0) {
      return result(Status.PASS, "", caveats, null);
    }
    String message = "no scenario reached the situation that this rule is about";
    if (!otherRulesBroken.isEmpty()) {
      List<String> ids = otherRulesBroken.stream().map(Rule::id).toList();
      message += "; some broke " + String.join(", ", ids) + " first";
    }
    return result(Status.INCONCLUSIVE, message, caveats, null);
  }

  private @Nullable Violation verdictOn(Scenario scenario) {
    return judge.against(rule, runner.run(scenario, null));
  }

  private static boolean isCertain(@Nullable Violation violation) {
    return violation != null && violation.doubts().isEmpty();
  }

  private RuleResult result(
      Status status, String message, List<String> caveats, @Nullable Counterexample example) {
    return new RuleResult(rule, status, tries, hazards, message, caveats, example, "", positions);
  }
}

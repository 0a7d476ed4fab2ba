package io.github.dmatck.engine;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.result.Counterexample;
import io.github.dmatck.result.Crash;
import io.github.dmatck.result.Finding;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Gives the rules of one profile their results, from what their surveys saw. */
final class Verdicts {
  private final Runner runner;
  private final Settings settings;
  private final Map<Rule, Survey> surveys;
  private final Attribution attribution;

  Verdicts(Runner runner, Settings settings, Map<Rule, Survey> surveys) {
    this.runner = runner;
    this.settings = settings;
    this.surveys = surveys;
    attribution = new Attribution(surveys);
  }

  /** Returns the result of a rule that was surveyed, or that blocks one that was. */
  RuleResult on(Rule rule) {
    List<Sighting> defects = attribution.findingsOf(rule);
    if (!defects.isEmpty()) {
      return failure(rule, defects);
    }
    Survey survey = requireNonNull(surveys.get(rule));
    Optional<Rule> blocker = attribution.blockerOf(rule);
    if (blocker.isPresent() && Set.of(Runner.CALL_SHUNNED).containsAll(survey.gaps)) {
      return RuleResult.blocked(rule, survey.effort(), blocker.get());
    }
    if (survey.effort().hazards() > 0) {
      return withoutFinding(survey, Status.PASS, "");
    }
    String unreached = "no scenario reached the situation that this rule is about";
    return runner
        .properties
        .exemptionIfUnreached(rule)
        .map(reason -> withoutFinding(survey, Status.NOT_APPLICABLE, reason))
        .orElseGet(() -> withoutFinding(survey, Status.INCONCLUSIVE, unreached));
  }

  /**
   * Returns the result of one saved scenario, in which no other rule's finding excuses anything.
   */
  RuleResult onReplayOf(Rule rule) {
    Survey survey = requireNonNull(surveys.get(rule));
    Optional<Sighting> breach =
        survey.sightings().stream()
            .filter(it -> it.blame().broken().contains(rule) || it.violation.crash() != null)
            .min(Comparator.comparing(it -> it.blame().rule() != rule));
    if (breach.isPresent()) {
      return failure(rule, List.of(breach.get()));
    }
    String hazard =
        survey.effort().hazards() > 0
            ? ""
            : ", but neither does it reach its hazard: certify to be sure";
    return withoutFinding(survey, Status.PASS, "the case does not break this rule" + hazard);
  }

  private static RuleResult withoutFinding(Survey survey, Status status, String message) {
    boolean judged = survey.gaps.isEmpty();
    return RuleResult.of(
        survey.rule,
        judged ? status : Status.INCONCLUSIVE,
        survey.effort(),
        judged ? message : String.join(" ", survey.gaps),
        List.copyOf(survey.assumptions));
  }

  private RuleResult failure(Rule rule, List<Sighting> defects) {
    Survey survey = surveys.get(rule);
    RuleResult.Effort effort = survey == null ? RuleResult.Effort.NONE : survey.effort();
    if (effort.hazards() == 0) {
      // The scenario of a sweep, or of another rule, that found it.
      effort = new RuleResult.Effort(effort.tries() + 1, 1, effort.positions());
    }
    List<Finding> findings = new ArrayList<>();
    Refusals refusals = Refusals.among(defects, runner);
    for (Sighting defect : refusals.distinct().limit(RuleResult.MOST_FINDINGS).toList()) {
      runner
          .supervise(session -> explain(defect, session))
          .map(refusals::advise)
          .ifPresent(findings::add);
    }
    if (findings.isEmpty()) {
      String message =
          "a scenario failed, then passed on a fresh board: the subject keeps state of its own";
      return RuleResult.of(rule, Status.INCONCLUSIVE, effort, message, List.of());
    }
    return RuleResult.of(
        rule,
        findings.get(0).caveats().isEmpty() ? Status.FAIL : Status.INCONCLUSIVE,
        effort,
        findings);
  }

  /** Shrinks a sighting's scenario, and runs that again for its trace. */
  private Optional<Finding> explain(Sighting sighting, Runner.Session session) {
    Predicate<Scenario> stillFails =
        it -> sameDefectIn(session.run(it, null), sighting).isPresent();
    Scenario scenario = sighting.scenario.value();
    if (settings.thorough()) {
      scenario =
          sighting.swept
              ? Shrinker.dropSteps(scenario, stillFails)
              : Shrinker.shrink(sighting.scenario, stillFails);
    }
    Trace trace = new Trace();
    Violation violation = sameDefectIn(session.run(scenario, trace), sighting).orElse(null);
    if (violation == null) {
      return Optional.empty();
    }
    Trace.Account account = trace.accountOf(violation);
    Counterexample example =
        new Counterexample(
            scenario,
            account.steps(),
            scenario.schedule().describe(),
            account.events(),
            account.buffers());
    Crash crash = violation.crash();
    return Optional.of(
        new Finding(
            violation.message(),
            violation.doubts(),
            example,
            crash != null && crash.stack().isEmpty() ? sighting.violation.crash() : crash));
  }

  /** The JVM stops recording where an exception came from once it has often been thrown. */
  private Optional<Violation> sameDefectIn(Observations seen, Sighting sighting) {
    Violation first = sighting.violation;
    return seen.violations().stream()
        .filter(it -> it.isCertain() || !first.isCertain())
        .filter(it -> it.blame().equals(first.blame()) || !attribution.isExplained(it.blame()))
        .filter(
            it ->
                it.blame().isSameDefect(first.blame())
                    || (it.blame().rule() == first.blame().rule()
                        && it.crash() != null
                        && first.crash() != null
                        && it.blame().place().isEmpty()
                        && it.crash().cause() == first.crash().cause()))
        .findFirst();
  }
}

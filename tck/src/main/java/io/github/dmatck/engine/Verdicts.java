package io.github.dmatck.engine;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.engine.Certainty.Degree;
import io.github.dmatck.finding.Counterexample;
import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.generation.Shrinker;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Gives the rules of one profile their results, from what their surveys saw. */
final class Verdicts {
  private static final String WITHOUT_DMA = "it uses the DMA, but never for this";

  private final Runner runner;
  private final Settings settings;
  private final Map<Rule, Survey> surveys;
  private final Attribution attribution;
  private final BiPredicate<Rule, String> known;

  Verdicts(
      Runner runner,
      Settings settings,
      Map<Rule, Survey> surveys,
      BiPredicate<Rule, String> known) {
    this.known = known;
    this.runner = runner;
    this.settings = settings;
    this.surveys = surveys;
    attribution = new Attribution(surveys);
  }

  /** Returns the result of a rule that was surveyed, or that blocks one that was. */
  RuleResult on(Rule rule) {
    List<Sighting> defects = attribution.findingsOf(rule);
    if (!defects.isEmpty() && attribution.degreeOf(defects.get(0)) != Degree.UNLIKELY) {
      return failure(rule, defects);
    }
    Survey survey = requireNonNull(surveys.get(rule));
    Optional<Rule> blocker = attribution.blockerOf(rule);
    // A finding that ends only some scenarios has not kept this rule from its hazard.
    boolean outOfReach =
        survey.effort().hazards() == 0
            && runner.properties.exemptionIfUnreached(rule).isPresent()
            && survey.sightings().stream().noneMatch(it -> it.blame().blocks());
    if (blocker.isPresent()
        && !outOfReach
        && Set.of(Runner.CALL_SHUNNED).containsAll(survey.gaps)) {
      return RuleResult.blocked(rule, survey.effort(), blocker.get());
    }
    List<String> idle = survey.dmaUse.idleDrivers();
    if (!idle.isEmpty() && survey.gaps.isEmpty()) {
      return RuleResult.withoutDma(rule, survey.effort(), idle);
    }
    if (survey.effort().hazards() > 0) {
      List<Finding> caveats = survey.gaps.isEmpty() ? findingsFrom(rule, defects) : List.of();
      return caveats.isEmpty()
          ? withoutFinding(survey, Status.PASS, "")
          : RuleResult.of(rule, Status.PASS, survey.effort(), caveats);
    }
    String unreached = "no scenario reached the situation that this rule is about";
    return runner
        .properties
        .exemptionIfUnreached(rule)
        .or(() -> Optional.of(WITHOUT_DMA).filter(it -> survey.isMetWithoutDma()))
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
            .min(
                Comparator.comparing(attribution::degreeOf)
                    .thenComparing(it -> it.blame().rule() != rule));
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
    if (!survey.gaps.isEmpty()) {
      return RuleResult.undecided(
          survey.rule, survey.effort(), Tags.UNJUDGED, String.join(" ", survey.gaps));
    }
    return status == Status.INCONCLUSIVE
        ? RuleResult.undecided(survey.rule, survey.effort(), Tags.UNREACHED, message)
        : RuleResult.of(survey.rule, status, survey.effort(), message, List.of());
  }

  private RuleResult failure(Rule rule, List<Sighting> defects) {
    Survey survey = surveys.get(rule);
    RuleResult.Effort effort = survey == null ? RuleResult.Effort.NONE : survey.effort();
    if (effort.hazards() == 0) {
      // The scenario of a sweep, or of another rule, that found it.
      effort = new RuleResult.Effort(effort.tries() + 1, 1, effort.positions());
    }
    List<Finding> findings = findingsFrom(rule, defects);
    if (findings.isEmpty()) {
      String message =
          "a scenario failed, then passed on a fresh board: the subject keeps state of its own";
      return RuleResult.undecided(rule, effort, Tags.UNREPEATABLE, message);
    }
    boolean certain = attribution.degreeOf(defects.get(0)) == Degree.CERTAIN;
    return RuleResult.of(rule, certain ? Status.FAIL : Status.INCONCLUSIVE, effort, findings);
  }

  /** Those beyond the first few are only named, so that a baseline cannot hide them. */
  private List<Finding> findingsFrom(Rule rule, List<Sighting> defects) {
    List<Finding> findings = new ArrayList<>();
    Refusals refusals = Refusals.among(defects, runner);
    Comparator<Sighting> newFirst =
        Comparator.comparing(it -> attribution.aspectsOf(it).stream().allMatch(this::isKnown));
    for (Sighting defect : refusals.distinct().sorted(newFirst).toList()) {
      List<Sighting> aspects = attribution.aspectsOf(defect);
      // What a baseline lists already would not show the reader what is new.
      Sighting shown = aspects.stream().filter(it -> !isKnown(it)).findFirst().orElse(defect);
      boolean partlyKnown = aspects.stream().anyMatch(this::isKnown);
      Optional<Finding> finding =
          findings.size() < RuleResult.MOST_FINDINGS && settings.depth() != Settings.Depth.UNTOLD
              ? runner.supervise(session -> explain(rule, shown, partlyKnown, session))
              : Optional.of(findingOf(rule, shown, shown.violation));
      String tag = Tags.join(aspects.stream().map(this::tagOf));
      finding.map(it -> refusals.advise(it.tagged(tag))).ifPresent(findings::add);
    }
    return findings;
  }

  private boolean isKnown(Sighting sighting) {
    return known.test(sighting.blame().rule(), tagOf(sighting));
  }

  private String tagOf(Sighting sighting) {
    return attribution.certainty.tagOf(sighting.violation);
  }

  /** Shrinks a sighting's scenario, and runs that again for its trace. */
  private Optional<Finding> explain(
      Rule rule, Sighting sighting, boolean keepsAspect, Runner.Session session) {
    Set<Alternative> alternatives = sighting.violation.alternatives();
    Predicate<Scenario> stillFails =
        it -> stillShows(sighting, keepsAspect, it.under(alternatives), session);
    Scenario scenario = sighting.scenario.value();
    if (settings.thorough()) {
      // A caveat is often a hang, and not worth thousands of them.
      scenario =
          sighting.swept || !alternatives.isEmpty()
              ? Shrinker.dropSteps(scenario, stillFails)
              : Shrinker.shrink(sighting.scenario, stillFails);
    }
    scenario = scenario.under(alternatives);
    Trace trace = new Trace();
    Violation violation =
        sameDefectIn(session.run(scenario, trace), sighting, keepsAspect).orElse(null);
    if (violation == null) {
      return Optional.empty();
    }
    Trace.Account account = trace.accountOf(violation);
    Counterexample example =
        new Counterexample(
            scenario, account.steps(), scenario.schedule().describe(), account.buffers());

    return Optional.of(findingOf(rule, sighting, violation).shownBy(account.events(), example));
  }

  private Finding findingOf(Rule rule, Sighting sighting, Violation violation) {
    Crash crash = violation.crash();
    boolean shared = !sighting.conclusive && attribution.degreeOf(sighting) == Degree.CERTAIN;
    String remark =
        shared
            ? ". This scenario rests on a guess about the chip,"
                + " but others break the rule under every other reading"
            : "";
    return Finding.of(
        rule,
        violation.message() + remark,
        attribution.certainty.caveatsOf(sighting.violation),
        crash != null && crash.stack().isEmpty() ? sighting.violation.crash() : crash);
  }

  /** A scenario that needs no guess must not shrink to one that does. */
  private boolean stillShows(
      Sighting sighting, boolean keepsAspect, Scenario scenario, Runner.Session session) {
    Observations seen = session.run(scenario, null);
    return sameDefectIn(seen, sighting, keepsAspect)
        .filter(
            it ->
                !sighting.conclusive
                    || it.readings().isEmpty()
                    || Certainty.within(session.underEachReading(scenario, seen)).of(it)
                        == Degree.CERTAIN)
        .isPresent();
  }

  /** The JVM stops recording where an exception came from once it has often been thrown. */
  private Optional<Violation> sameDefectIn(
      Observations seen, Sighting sighting, boolean keepsAspect) {
    Violation first = sighting.violation;
    return seen.violations().stream()
        .filter(it -> !keepsAspect || it.blame().aspect().equals(first.blame().aspect()))
        .filter(it -> it.gaps().isEmpty() || !first.gaps().isEmpty())
        .filter(it -> first.readings().containsAll(it.readings()))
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

package io.github.dmatck.engine;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.structure.Structure;
import io.github.dmatck.subject.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Judges one subject. The results depend on the settings and on which rules are asked for. */
public final class Certifier {
  private final Subject subject;
  private final Settings settings;
  private final Declarations declarations;
  private final Map<Rule, Survey> surveys = new ConcurrentHashMap<>();
  private final LongAdder scenariosRun = new LongAdder();
  private @Nullable Structure structure;
  private volatile BiPredicate<Rule, String> known = (rule, tag) -> false;

  public Certifier(Subject subject, Settings settings) {
    this(subject, settings, Recall.NONE);
  }

  public Certifier(Subject subject, Settings settings, Recall recall) {
    this(subject, settings, recall, new Supervisor());
  }

  Certifier(Subject subject, Settings settings, Recall recall, Supervisor watchdog) {
    this.subject = subject;
    this.settings = settings;
    this.declarations = new Declarations(subject, recall, watchdog, scenariosRun);
  }

  /** Takes the tags that a baseline lists, so that a finding's scenario shows what it does not. */
  public Certifier knowing(BiPredicate<Rule, String> tags) {
    known = tags;
    return this;
  }

  /** Returns the subject's choices by profile; none for a profile where it crashed when asked. */
  public Map<String, Map<String, Object>> declarations() {
    Map<String, Map<String, Object>> all = new LinkedHashMap<>();
    for (Profile profile : new TreeSet<>(subject.profiles())) {
      Runner runner = profile == Profile.STRUCTURE ? null : declarations.of(profile).runner();
      all.put(profile.label(), runner == null ? Map.of() : runner.properties.declaration());
    }
    return all;
  }

  /** Tries one rule, and any other whose finding may explain what that shows. */
  public RuleResult check(Rule rule) {
    return checkAll(List.of(rule), result -> {}).stream()
        .filter(it -> it.rule() == rule)
        .findAny()
        .orElseThrow();
  }

  /**
   * Tries the rules on all cores. Results are reported and returned in the catalogue's order, with
   * that of any rule which was not asked for but blocks one that was.
   */
  public List<RuleResult> checkAll(List<Rule> rules, Consumer<RuleResult> onEach) {
    List<Rule> inOrder = List.copyOf(new TreeSet<>(rules));
    List<RuleResult> results = new ArrayList<>();
    Map<Rule, RuleResult> ofProfile = new EnumMap<>(Rule.class);
    List<Rule> surveyed = new ArrayList<>();
    Cores.forEach(
        inOrder,
        rule -> Map.entry(rule, judgeAlone(rule)),
        entry -> {
          Rule rule = entry.getKey();
          entry.getValue().ifPresentOrElse(it -> ofProfile.put(rule, it), () -> surveyed.add(rule));
          int next = inOrder.indexOf(rule) + 1;
          if (next == inOrder.size() || inOrder.get(next).profile() != rule.profile()) {
            judgeTogether(surveyed, ofProfile);
            ofProfile.values().forEach(onEach.andThen(results::add));
            ofProfile.clear();
            surveyed.clear();
          }
        });
    return results;
  }

  /** Runs one saved scenario. */
  public RuleResult replay(Rule rule, Scenario scenario) {
    return withoutScenarios(rule)
        .map(it -> it.blockedBy() == null ? it : declarations.of(rule.profile()).failureOf(rule))
        .orElseGet(
            () -> {
              Runner runner = runnerOf(rule);
              return new Verdicts(
                      runner, settings, Map.of(rule, Survey.of(rule, runner, scenario)), known)
                  .onReplayOf(rule);
            });
  }

  /** Plays a scenario that was replayed once more, on this thread, and shows its chip to a tool. */
  public void rerun(Rule rule, Scenario scenario, Consumer<Chip> tool) {
    Runner runner = declarations.of(rule.profile()).runner();
    if (runner == null) {
      throw new UnusableInputException(
          "the subject crashes before the case begins, so there is nothing to show");
    }
    Bench bench = new Bench(subject);
    bench.showTo(tool);
    runner.properties.run(scenario, bench, new Trace());
  }

  /** Returns how long a rule's own scenarios took, without shrinking. */
  public Duration timeOf(Rule rule) {
    Survey survey = surveys.get(rule);
    return survey == null ? Duration.ZERO : survey.time();
  }

  /** Tells any thread how many scenarios have been run so far, for whatever purpose. */
  public long scenariosRun() {
    return scenariosRun.sum();
  }

  /** Surveys a rule that needs scenarios, and returns the result of any other. */
  private Optional<RuleResult> judgeAlone(Rule rule) {
    Optional<RuleResult> result = withoutScenarios(rule);
    if (result.isEmpty()) {
      survey(rule);
    }
    return result;
  }

  private void judgeTogether(List<Rule> rules, Map<Rule, RuleResult> results) {
    Function<Rule, RuleResult> verdict =
        rules.isEmpty() ? it -> withoutScenarios(it).orElseThrow() : verdicts(rules)::on;
    rules.forEach(rule -> results.put(rule, verdict.apply(rule)));
    for (RuleResult result : List.copyOf(results.values())) {
      if (result.blockedBy() != null) {
        results.computeIfAbsent(result.blockedBy(), verdict);
      }
    }
  }

  private Verdicts verdicts(List<Rule> rules) {
    Runner runner = runnerOf(rules.get(0));
    Map<Rule, Survey> seen = new EnumMap<>(Rule.class);
    for (List<Rule> due = rules; !due.isEmpty(); ) {
      Cores.map(due, this::survey).forEach(survey -> seen.put(survey.rule, survey));
      due =
          Attribution.suspects(seen, settings.thorough()).stream()
              .filter(it -> settings.depth() != Settings.Depth.HASTY)
              .filter(it -> runner.properties.exemption(it).isEmpty())
              .toList();
    }
    return new Verdicts(runner, settings, seen, known);
  }

  private Survey survey(Rule rule) {
    // Not computeIfAbsent, which would hold up the surveys of other rules.
    Survey survey = surveys.get(rule);
    if (survey == null) {
      survey = Survey.of(rule, runnerOf(rule), settings);
      surveys.put(rule, survey);
    }
    return survey;
  }

  private Runner runnerOf(Rule rule) {
    return requireNonNull(declarations.of(rule.profile()).runner());
  }

  private Optional<RuleResult> withoutScenarios(Rule rule) {
    if (!subject.profiles().contains(rule.profile())) {
      return Optional.of(RuleResult.outsideProfiles(rule));
    }
    if (rule.profile() == Profile.STRUCTURE) {
      return Optional.of(checkStructure(rule));
    }
    Declarations.Declared declared = declarations.of(rule.profile());
    Runner runner = declared.runner();
    if (runner == null) {
      Rule first = rule.profile().rules().get(0);
      return Optional.of(
          rule == first
              ? declared.failureOf(rule)
              : RuleResult.blocked(rule, RuleResult.Effort.NONE, first));
    }
    return runner
        .properties
        .exemption(rule)
        .map(it -> RuleResult.untried(rule, Status.NOT_APPLICABLE, it));
  }

  private synchronized RuleResult checkStructure(Rule rule) {
    if (structure == null) {
      structure = new Structure(subject.classFiles());
    }
    return structure.check(rule);
  }
}

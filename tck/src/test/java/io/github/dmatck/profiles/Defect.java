package io.github.dmatck.profiles;

import static java.util.Objects.requireNonNullElseGet;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Seeds;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Recall;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A broken subject, and what the kit must say of it.
 *
 * @param message a pattern that the finding's message contains
 */
public record Defect(Subject subject, Rule rule, String message, int mostSteps) {
  /** Describes one whose counterexample has at most 6 steps. */
  public Defect(Subject subject, Rule rule, String message) {
    this(subject, rule, message, 6);
  }

  /** Asserts that its rule has one finding on each seed that is due, each time a short one. */
  public void assertCaught() {
    // Half the plays are repeats, in sweeps and in shrinking, and a scenario always shows the same.
    Map<Scenario, Observations> plays = new ConcurrentHashMap<>();
    Recall recall =
        (profile, scenario, play) -> {
          Observations seen = requireNonNullElseGet(plays.get(scenario), play);
          plays.put(scenario, seen);
          return seen;
        };
    IntStream.of(Seeds.due()).parallel().forEach(seed -> assertCaught(seed, recall));
  }

  /** A shorter run is the start of a longer one, and most defects show early. */
  private void assertCaught(int seed, Recall recall) {
    RuleResult result =
        Stream.of(20, 200, Settings.DEFAULT_TRIES)
            .map(tries -> new Certifier(subject, new Settings(seed, tries), recall).check(rule))
            .filter(RuleResult::failed)
            .findFirst()
            .orElseThrow(() -> new AssertionError("seed " + seed + " misses " + this));
    assertIsThis(result.findings(), seed);
  }

  /** Asserts that a run of the whole profile has no other finding, and hides no breach. */
  public void assertIsTheOnlyFinding() {
    for (int seed : Seeds.SOAKS ? Seeds.due() : new int[] {1}) {
      Certifier certifier =
          new Certifier(subject, new Settings(seed, Seeds.SOAKS ? Settings.DEFAULT_TRIES : 150));
      List<RuleResult> results = certifier.checkAll(rule.profile().rules(), it -> {});

      assertIsThis(
          results.stream()
              .filter(it -> it.status() != Status.PASS)
              .flatMap(it -> it.findings().stream())
              .toList(),
          seed);
      assertThat(results)
          .filteredOn(RuleResult::failed)
          .extracting(RuleResult::rule)
          .containsExactly(rule);
      Scenario scenario =
          results.get(rule.profile().rules().indexOf(rule)).counterexample().scenario();
      assertThat(results)
          .filteredOn(it -> it.status() == Status.PASS)
          .map(it -> certifier.replay(it.rule(), scenario))
          .as("the rules that pass on seed %d, on the finding's scenario", seed)
          .noneMatch(it -> it.failed() && it.findings().get(0).crash() == null);
    }
  }

  private void assertIsThis(List<Finding> findings, int seed) {
    assertThat(findings)
        .extracting(Finding::message)
        .as("seed %d", seed)
        .singleElement()
        .asString()
        .containsPattern(message);
    assertThat(findings.get(0).counterexample().steps()).hasSizeBetween(1, mostSteps);
  }

  @Override
  public String toString() {
    return rule.id() + ": " + subject.name();
  }
}

package io.github.dmatck.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A broken subject, and what the kit must say of it.
 *
 * @param message a pattern that the failure's message contains
 * @param related other rules that the same defect really breaks
 */
public record Defect(Subject subject, Rule rule, String message, List<Rule> related) {
  private static final int SEEDS = 20;
  private static final int MOST_STEPS = 6;
  private static final int TRIES_FOR_OTHER_RULES = 300;

  /** Asserts that its rule fails on 20 of 20 seeds, each time in at most 6 steps. */
  public void assertCaught() {
    IntStream.rangeClosed(1, SEEDS).parallel().forEach(this::assertCaught);
  }

  private void assertCaught(int seed) {
    RuleResult result =
        new Certifier(subject, new Settings(seed, Settings.DEFAULT_TRIES)).check(rule);
    assertThat(result.status()).as("seed %d: %s", seed, result.message()).isEqualTo(Status.FAIL);
    assertThat(result.message()).as("seed %d", seed).containsPattern(message);
    if (result.counterexample() != null) {
      assertThat(result.counterexample().steps()).hasSizeBetween(1, MOST_STEPS);
    }
  }

  /** Asserts that no unrelated rule fails. */
  public void assertBlamesNothingElse() {
    List<Rule> others =
        Arrays.stream(Rule.values())
            .filter(it -> it != rule && !related.contains(it))
            .filter(it -> it.profile() != Profile.STRUCTURE)
            .toList();
    List<RuleResult> results =
        new Certifier(subject, new Settings(1, TRIES_FOR_OTHER_RULES)).checkAll(others, it -> {});
    assertThat(results)
        .filteredOn(result -> result.status() == Status.FAIL)
        .extracting(result -> result.rule() + ": " + result.message())
        .isEmpty();
  }

  @Override
  public String toString() {
    return rule.id() + ": " + subject.name();
  }
}

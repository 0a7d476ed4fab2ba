package io.github.dmatck.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.Subject;
import java.util.List;

/** A correct subject, and the rules that apply to it. */
public record Conformer(Subject subject, List<Rule> rules) {
  /** Asserts that those rules pass, and that no other of their profile applies. */
  public void assertPasses() {
    List<RuleResult> results =
        new Certifier(subject, new Settings(1, 200))
            .checkAll(rules.get(0).profile().rules(), it -> {});
    assertThat(results)
        .allSatisfy(
            it ->
                assertThat(it.status())
                    .as("%s: %s", it.rule(), it.message())
                    .isEqualTo(rules.contains(it.rule()) ? Status.PASS : Status.NOT_APPLICABLE));
  }

  @Override
  public String toString() {
    return subject.name();
  }
}

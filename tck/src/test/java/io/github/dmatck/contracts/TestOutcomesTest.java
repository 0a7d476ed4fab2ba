package io.github.dmatck.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Tags;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class TestOutcomesTest {
  private final Map<String, String> published = new HashMap<>();

  @Test
  void inconclusiveFails() {
    assertThatThrownBy(() -> conclude(RuleResult.untried(Rule.XFER_1, Status.INCONCLUSIVE, "why")))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("INCONCLUSIVE", "why");
  }

  @Test
  void brokenShouldRuleOnlyWarns() {
    conclude(RuleResult.untried(Rule.XFER_8, Status.FAIL, "a made-up result, to test warnings"));

    assertThat(published.get("warning")).contains("XFER-8", "WARNING", "made-up");
  }

  @Test
  void brokenShouldRuleFailsWhenStrict() {
    RuleResult broken = RuleResult.untried(Rule.XFER_8, Status.FAIL, "why");

    assertThatThrownBy(
            () ->
                new TestOutcomes("", false, true)
                    .conclude(broken, (rule, finding) -> "", false, published::put))
        .hasMessageContaining("XFER-8");
  }

  @Test
  void passCarriesItsCaveats() {
    Finding caveat = Finding.of(Rule.XFER_12, "it hangs", List.of("H25"), null);
    conclude(RuleResult.of(Rule.XFER_12, Status.PASS, RuleResult.Effort.NONE, List.of(caveat)));

    assertThat(published.get("assumes")).contains("it hangs", "less likely: H25", "To see it");
  }

  @Test
  void undecidedRuleThatTheBaselineAcceptsIsSkipped() {
    RuleResult undecided =
        RuleResult.undecided(Rule.XFER_7, RuleResult.Effort.NONE, Tags.UNREACHED, "no hazard");

    assertThatThrownBy(() -> conclude(undecided))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("In a baseline: XFER-7/unreached");
    assertThatThrownBy(() -> conclude(undecided.known("it blocks")))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("it blocks");
  }

  @Test
  void exceptionIsTheCauseUnlessItsTextCouldCommandTheLog() {
    RuntimeException plain = new ClassCastException("not a Memory");
    RuntimeException hostile = new IllegalStateException("x", new Error("\n::error::planted"));

    assertThatThrownBy(() -> conclude(threw(plain))).cause().isSameAs(plain);
    assertThatThrownBy(() -> conclude(threw(hostile)))
        .cause()
        .hasNoCause()
        .hasMessage("it threw")
        .extracting(Throwable::getStackTrace)
        .isEqualTo(hostile.getStackTrace());
  }

  private static RuleResult threw(Throwable thrown) {
    Finding finding =
        Finding.of(
            Rule.XFER_1, "it threw", List.of(), new Crash(Crash.Cause.THROW, List.of(), thrown));
    return RuleResult.of(Rule.XFER_1, Status.FAIL, RuleResult.Effort.NONE, List.of(finding));
  }

  private void conclude(RuleResult result) {
    new TestOutcomes("-Ddmatck.seed=1", false, false)
        .conclude(result, (rule, finding) -> "", false, published::put);
  }
}

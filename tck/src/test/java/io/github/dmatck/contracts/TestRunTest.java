package io.github.dmatck.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TestRunTest {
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

    assertThatThrownBy(() -> TestRun.conclude(broken, true, null, "", published::put))
        .hasMessageContaining("XFER-8");
  }

  @Test
  void passCarriesItsCaveats() {
    conclude(new RuleResult(Rule.XFER_12, Status.PASS, 1, 1, "", List.of("H25"), null));

    assertThat(published).isEqualTo(Map.of("assumes", "H25"));
  }

  private void conclude(RuleResult result) {
    TestRun.conclude(result, false, null, "-Ddmatck.seed=1", published::put);
  }
}

package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The verdict on the published crate, which the manual's page on real HALs explains. */
@Tag("firmware")
class EmbassyRpVerdictTest {
  @ParameterizedTest(name = "optimised: {0}")
  @MethodSource(HalVerdicts.BUILDS)
  void holds(boolean optimised) {
    HalVerdicts verdicts = HalVerdicts.of("embassy-rp", optimised, Profile.TRANSFER);

    assertThat(verdicts.idsWith(Status.FAIL)).containsExactly("XFER-10", "XFER-14", "XFER-19");
    assertThat(verdicts.results())
        .filteredOn(it -> it.status() == Status.INCONCLUSIVE)
        .extracting(RuleResult::rule, RuleResult::blockedBy)
        .containsExactly(tuple(Rule.XFER_1, Rule.XFER_14), tuple(Rule.XFER_2, Rule.XFER_14));
    assertThat(verdicts.idsWith(Status.NOT_APPLICABLE))
        .containsExactly("XFER-4", "XFER-7", "XFER-11", "XFER-15", "XFER-18", "XFER-20", "XFER-21");

    // Only dropping a Transfer stops the DMA, but forgetting it ends the borrow too.
    RuleResult forget = verdicts.on(Rule.XFER_10);
    assertThat(forget.message()).contains("after the handle was forgotten");
    assertThat(forget.counterexample().steps()).hasSize(2).last().asString().startsWith("forget");
    assertThat(forget.findings().get(0).trace())
        .extracting(TraceEvent::location)
        .contains("embassy-rp-0.10.0/src/dma.rs:124");

    // The forget ends the borrow of the channel too, and the next start does not look at BUSY.
    RuleResult restart = verdicts.on(Rule.XFER_14);
    assertThat(restart.counterexample().steps())
        .extracting(step -> step.split("[ (]", -1)[0])
        .containsSubsequence("start", "forget", "start");
    assertThat(restart.caveats()).isEmpty();

    // It triggers an empty transfer, and nobody has measured what the chip then does.
    assertThat(verdicts.on(Rule.XFER_12).caveats()).singleElement().asString().contains("H25");
  }
}

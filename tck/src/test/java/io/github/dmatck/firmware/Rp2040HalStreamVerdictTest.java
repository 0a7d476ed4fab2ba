package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The verdict on the published crate's streams, which the manual's page on real HALs explains. */
@Tag("firmware")
class Rp2040HalStreamVerdictTest {
  @ParameterizedTest(name = "optimised: {0}")
  @MethodSource(HalVerdicts.BUILDS)
  void holds(boolean optimised) {
    HalVerdicts verdicts = HalVerdicts.of("rp2040-hal", optimised, Profile.STREAM);

    assertThat(verdicts.results())
        .filteredOn(it -> it.status() != Status.NOT_APPLICABLE)
        .extracting(it -> it.rule().id() + " " + it.status())
        .containsExactly(
            "STREAM-1 INCONCLUSIVE",
            "STREAM-2 PASS",
            "STREAM-3 PASS",
            "STREAM-4 FAIL",
            "STREAM-5 PASS");

    // If a paused channel chains, set_chain_to_enabled starts the next buffer a second time.
    RuleResult race = verdicts.on(Rule.STREAM_1);
    assertThat(race.message()).contains("in no buffer");
    assertThat(race.caveats()).singleElement().asString().contains("H26");
    assertThat(race.findings().get(0).trace())
        .extracting(TraceEvent::text)
        .containsSubsequence("triggered by channel 0", "MULTI_CHAN_TRIGGER <- 0x2");

    // Neither Transfer has a Drop, so dropping one frees its buffers and stops nothing.
    RuleResult drop = verdicts.on(Rule.STREAM_4);
    assertThat(drop.message()).isEqualTo("channel 0 is busy after drop returned");
    assertThat(drop.counterexample().steps()).last().asString().startsWith("drop");
    assertThat(drop.findings().get(0).trace())
        .anyMatch(event -> event.text().equals("free buf0"))
        .noneMatch(event -> event.text().startsWith("CHAN_ABORT"));
  }
}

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

/** The verdict on the published crate, which the manual's page on real HALs explains. */
@Tag("firmware")
class Rp2040HalVerdictTest {
  @ParameterizedTest(name = "optimised: {0}")
  @MethodSource(HalVerdicts.BUILDS)
  void holds(boolean optimised) {
    HalVerdicts verdicts = HalVerdicts.of("rp2040-hal", optimised, Profile.TRANSFER);

    assertThat(verdicts.idsWith(Status.FAIL)).containsExactly("XFER-8", "XFER-9", "XFER-19");
    assertThat(verdicts.idsWith(Status.INCONCLUSIVE)).isEmpty();
    assertThat(verdicts.idsWith(Status.NOT_APPLICABLE))
        .containsExactly("XFER-11", "XFER-15", "XFER-16", "XFER-18", "XFER-20", "XFER-21");

    // abort looks at INTS while INTE hides the flag, and the handler finds it afterwards.
    RuleResult abort = verdicts.on(Rule.XFER_8);
    assertThat(abort.message()).contains("cut short, and then reported as completed");
    assertThat(abort.counterexample().steps()).last().asString().startsWith("abort");
    assertThat(abort.findings().get(0).trace())
        .extracting(event -> event.text().replaceFirst("0x[1-9a-f].*", "flag"))
        .containsSubsequence(
            "INTE0 (clear) <- flag",
            "CHAN_ABORT <- flag",
            "INTS0 -> 0x0",
            "INTE0 (set) <- flag",
            "INTS0 -> flag");

    // single_buffer::Transfer has no Drop, so dropping it frees its buffers and stops nothing.
    RuleResult drop = verdicts.on(Rule.XFER_9);
    assertThat(drop.message()).contains("was freed");
    assertThat(drop.counterexample().steps()).last().asString().startsWith("drop");
    assertThat(drop.findings().get(0).trace())
        .noneMatch(event -> event.text().startsWith("CHAN_ABORT"))
        .extracting(TraceEvent::location)
        .anyMatch(line -> line.startsWith("rp2040-hal-0.12.0/src/dma/single_channel.rs:"));

    // It triggers an empty transfer, and nobody has measured what the chip then does.
    assertThat(verdicts.on(Rule.XFER_12).caveats()).singleElement().asString().contains("H25");
  }
}

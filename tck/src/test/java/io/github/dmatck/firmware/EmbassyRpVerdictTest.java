package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.stored.Baseline;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The verdict on the published crate, which the manual's page on real HALs explains. */
@Tag("firmware")
class EmbassyRpVerdictTest {
  private static final String PROJECT = "src/it/embassy-rp";

  @Test
  void optimised() {
    assertVerdict(FirmwareBuilds.elf(PROJECT));
  }

  @Test
  void unoptimised() {
    assertVerdict(FirmwareBuilds.elf(PROJECT, "--opt-level", "0"));
  }

  private static void assertVerdict(Path elf) {
    List<Rule> rules =
        Arrays.stream(Rule.values()).filter(rule -> rule.profile() == Profile.TRANSFER).toList();
    List<RuleResult> results =
        new Certifier(FirmwareSubject.load(elf), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(rules, result -> {});

    assertThat(idsWith(Status.FAIL, results)).containsExactly("XFER-10");
    assertThat(idsWith(Status.INCONCLUSIVE, results)).isEmpty();
    assertThat(idsWith(Status.NOT_APPLICABLE, results))
        .containsExactly("XFER-4", "XFER-7", "XFER-11", "XFER-15");

    // Only dropping a Transfer stops the DMA, but forgetting it ends the borrow too.
    RuleResult forget = results.get(rules.indexOf(Rule.XFER_10));
    assertThat(forget.message()).contains("after the handle was forgotten");
    assertThat(forget.counterexample().steps()).hasSize(2).last().asString().startsWith("forget");
    assertThat(forget.counterexample().trace())
        .extracting(TraceEvent::location)
        .contains("embassy-rp-0.10.0/src/dma.rs:124");

    Baseline baseline =
        Baseline.read(Path.of(System.getProperty("project.root"), PROJECT, "baseline.txt"));
    assertThat(baseline.problemsWith(results)).isEmpty();
    assertThat(baseline.apply(forget)).isNotEqualTo(forget);

    // It triggers an empty transfer, and nobody has measured what the chip then does.
    assertThat(results.get(rules.indexOf(Rule.XFER_12)).caveats())
        .singleElement()
        .asString()
        .contains("H25");
  }

  private static List<String> idsWith(Status status, List<RuleResult> results) {
    return results.stream()
        .filter(result -> result.status() == status)
        .map(result -> result.rule().id())
        .toList();
  }
}

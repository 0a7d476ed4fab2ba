package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The published crate's buffer traits, and a slice on top of them, keep every rule. */
@Tag("firmware")
class EmbeddedDmaBuffersTest {
  private static final String PROJECT = "src/it/embedded-dma";

  @Test
  void optimised() {
    assertPasses(FirmwareBuilds.elf(PROJECT));
  }

  @Test
  void unoptimised() {
    assertPasses(FirmwareBuilds.elf(PROJECT, "--opt-level", "0"));
  }

  private static void assertPasses(Path elf) {
    List<Rule> rules =
        Stream.of(Profile.BUFFER, Profile.SLICE).flatMap(it -> it.rules().stream()).toList();
    List<RuleResult> results =
        new Certifier(FirmwareSubject.load(elf), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(rules, result -> {});

    assertThat(results)
        .hasSize(12)
        .allSatisfy(
            it ->
                assertThat(it.status()).as(it.rule() + ": " + it.message()).isEqualTo(Status.PASS));
  }
}

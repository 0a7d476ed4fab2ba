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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lease on top of embedded-dma, through the Rust crate and the bridge. */
@Tag("firmware")
class RustLeaseTest {
  @ParameterizedTest(name = "opt-level {0}")
  @ValueSource(strings = {"0", "3"})
  void passesEveryRuleThatRustLeavesToIt(String level) {
    Path elf = FirmwareBuilds.elf("src/it/embedded-dma", "--opt-level", level);

    List<RuleResult> results =
        new Certifier(FirmwareSubject.load(elf), new Settings(1, Settings.DEFAULT_TRIES))
            .checkAll(Profile.LEASE.rules(), result -> {});

    assertThat(results)
        .hasSameSizeAs(Profile.LEASE.rules())
        .allSatisfy(
            result ->
                assertThat(result.status())
                    .as("%s: %s", result.rule(), result.message())
                    .isEqualTo(
                        result.rule() == Rule.LEASE_7 ? Status.NOT_APPLICABLE : Status.PASS));
  }
}

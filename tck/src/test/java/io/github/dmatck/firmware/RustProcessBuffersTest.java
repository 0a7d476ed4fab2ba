package io.github.dmatck.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.Subject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("firmware")
class RustProcessBuffersTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "3"})
  void passAtEachOptimisationLevel(String level) {
    Subject subject =
        FirmwareSubject.load(FirmwareBuilds.elf("src/it/embedded-dma", "--opt-level", level));
    Certifier certifier = new Certifier(subject, new Settings(1, Settings.DEFAULT_TRIES));

    for (RuleResult result : certifier.checkAll(Profile.PROCESS.rules(), it -> {})) {
      assertThat(result.status())
          .as("%s: %s", result.rule(), result.message())
          .isEqualTo(result.rule() == Rule.PROC_10 ? Status.NOT_APPLICABLE : Status.PASS);
    }
  }
}

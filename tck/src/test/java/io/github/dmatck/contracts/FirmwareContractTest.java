package io.github.dmatck.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.dmatck.firmware.FirmwareBuilds;
import io.github.dmatck.firmware.FirmwareSubject;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

@Tag("firmware")
class FirmwareContractTest {
  static class Adopter implements FirmwareContract {
    @Override
    public Path elf() {
      return FirmwareBuilds.elf("src/it/c-hal");
    }
  }

  @Test
  void eachRuleIsOneTestAndTheReportNamesTheFile(@TempDir Path folder) {
    Events tests =
        EngineTestKit.engine("junit-jupiter")
            .selectors(selectClass(Adopter.class))
            .configurationParameters(Map.of("dmatck.tries", "100", "dmatck.out", folder.toString()))
            .execute()
            .testEvents();

    assertThat(tests.failed().list()).isEmpty();
    assertThat(tests.succeeded().map(event -> event.getTestDescriptor().getDisplayName()))
        .contains("XFER-7 After abort returns, the DMA no longer touches the buffers");
    assertThat(folder.resolve("report.json"))
        .content()
        .contains("\"partial\"", FirmwareSubject.load(new Adopter().elf()).sha256());
  }
}

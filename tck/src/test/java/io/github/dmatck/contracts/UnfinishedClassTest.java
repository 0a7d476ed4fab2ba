package io.github.dmatck.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.TinyHal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

class UnfinishedClassTest {
  @TempDir Path folder;

  static class Unbuilt implements FirmwareContract {
    @Override
    public Path elf() {
      return Path.of("absent\n::error::.elf");
    }
  }

  static class Unmade implements FirmwareContract {
    @Override
    public Path elf() {
      throw new AssertionError("there is no instance to ask");
    }

    Unmade() {
      throw new IllegalStateException("no board is attached");
    }
  }

  @Test
  void classThatCannotBeMadeTakesTheEarlierBadgeDown() {
    run("", TinyHal.Contract.class);
    assertThat(folder.resolve("badge.svg")).exists();

    run("", Unmade.class);

    assertThat(folder.resolve("badge.svg")).doesNotExist();
  }

  @Test
  void classWithoutItsSubjectLeavesRulesNotRun() {
    EngineExecutionResults results = run("", TinyHal.Contract.class, Unbuilt.class);

    assertThat(folder.resolve("report.json")).content().contains("a test class did not finish");
    assertThat(results.containerEvents().failed().stream().map(Object::toString))
        .singleElement()
        .asString()
        .contains("absent\\n::error::.elf");
  }

  @Test
  void baselineMayListRulesOfClassesThatAreElsewhere() throws IOException {
    Path baseline = Files.writeString(folder.resolve("known.txt"), "SLICE-1 in another class\n");

    assertThat(run(baseline.toString(), TinyHal.Contract.class).containerEvents().failed().list())
        .isEmpty();
    assertThat(folder.resolve("report.json")).content().contains("\"baselineProblems\": []");
  }

  private EngineExecutionResults run(String baseline, Class<?>... classes) {
    return EngineTestKit.engine("junit-jupiter")
        .selectors(
            Stream.of(classes)
                .map(DiscoverySelectors::selectClass)
                .toArray(DiscoverySelector[]::new))
        .configurationParameters(
            Map.of(
                "dmatck.tries", "1", "dmatck.out", folder.toString(), "dmatck.baseline", baseline))
        .execute();
  }
}

package io.github.dmatck.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.report.Samples;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartFileTest {
  @Test
  void anotherForkGetsAllButScenariosAndExceptions(@TempDir Path folder) throws IOException {
    Certificate run = Samples.mixed();
    Crash crash = new Crash(Crash.Cause.THROW, List.of("Hal.java:7"), new IllegalStateException());
    List<RuleResult> results = new ArrayList<>(run.rules());
    results.add(RuleResult.blocked(Rule.XFER_2, RuleResult.Effort.NONE, Rule.XFER_1));
    results.add(
        RuleResult.of(
            Rule.XFER_3,
            Status.FAIL,
            RuleResult.Effort.NONE,
            List.of(Finding.of(Rule.XFER_3, "it threw 表", List.of(), crash))));
    List<Results.Replay> replays = List.of(new Results.Replay("dma-tck replay", "{}\n"));
    Part part =
        new Part(
            run.subject(),
            results.stream()
                .map(it -> new Results.Entry(it, replays, Duration.ofNanos(7)))
                .toList(),
            true);

    PartFile.write(folder.resolve("1.part"), part);

    assertThat(PartFile.read(folder.resolve("1.part")))
        .usingRecursiveComparison()
        .withEqualsForType(Identity::equals, Identity.class)
        .ignoringFieldsOfTypes(Scenario.class)
        .ignoringFieldsMatchingRegexes(".*thrown")
        .isEqualTo(part);
  }
}

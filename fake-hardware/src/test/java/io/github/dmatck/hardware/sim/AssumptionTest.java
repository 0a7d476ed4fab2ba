package io.github.dmatck.hardware.sim;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssumptionTest {
  @Test
  void theManualListsEachGuess() {
    String table =
        Stream.of(Assumption.values())
            .map(AssumptionTest::row)
            .collect(joining("", "| Fact | Likeliest | Less likely |\n|---|---|---|\n", "\n"));

    assertThat(Path.of(System.getProperty("project.root"), "src/site/markdown/model.md"))
        .content()
        .contains(table);
  }

  @Test
  void everyUnknownHasAnotherReading() {
    assertThat(Assumption.values()).noneMatch(it -> it.alternatives().isEmpty());
  }

  private static String row(Assumption unknown) {
    String others =
        unknown.alternatives().stream().map(Alternative::statement).collect(joining("<br>"));
    return "| " + unknown.fact() + " | " + unknown.statement() + " | " + others + " |\n";
  }
}

package io.github.dmatck.hardware.bus;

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
            .map(guess -> "| " + guess.fact() + " | " + guess.statement() + " |\n")
            .collect(joining("", "| Fact | Guess |\n|---|---|\n", "\n"));

    assertThat(Path.of(System.getProperty("project.root"), "src/site/markdown/model.md"))
        .content()
        .contains(table);
  }
}

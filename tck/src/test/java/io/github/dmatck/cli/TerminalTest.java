package io.github.dmatck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private static final String LINE = "XFER-7   A title that says pass    FAILED (1 try)";

  private final StringWriter text = new StringWriter();

  @Test
  void terminalGetsColour() {
    terminal(true, Map.of()).println(LINE);

    assertThat(text.toString()).contains("says pass    \033[1;31mFAILED\033[0m (1 try)");
  }

  @Test
  void noColorPipesAndCiGetPlainLines() {
    terminal(true, Map.of("NO_COLOR", "1")).println(LINE);
    for (Terminal plain :
        new Terminal[] {terminal(false, Map.of()), terminal(true, Map.of("CI", "true"))}) {
      plain.showingProgress(() -> "3 of 9", () -> plain.println(LINE));
    }

    assertThat(text.toString().lines()).containsExactly(LINE, LINE, LINE);
  }

  @Test
  void progressIsErasedAtTheEnd() {
    AtomicInteger refreshes = new AtomicInteger();
    CompletableFuture<Boolean> shownOnce = new CompletableFuture<>();

    terminal(true, Map.of())
        .showingProgress(
            () -> {
              if (refreshes.incrementAndGet() == 2) {
                shownOnce.complete(true);
              }
              return "3 of 9";
            },
            shownOnce::join);

    assertThat(text.toString()).contains("3 of 9").endsWith("\r\033[K");
  }

  private Terminal terminal(boolean attached, Map<String, String> environment) {
    return new Terminal(new PrintWriter(text), attached, environment);
  }
}

package io.github.dmatck.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dmatck.Fuzz;
import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.input.UnusableInputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressionsTest {
  private static final String TEXT =
      "# grün\r\nformat 1\r\nuse-4: draw  tearing is fine\r\nUSE-5 \"a b\" gone";
  private static final Finding FINDING =
      Finding.of(
              Duty.USE_4,
              "",
              "",
              List.of(
                  new Finding.Side(
                      "", List.of(new Place("app::video::draw", "app/src/video.rs:12", true, "")))),
              null)
          .tagged("app::FRAME");

  @ParameterizedTest
  @CsvSource({
    "USE-4 draw, true", "USE-4 video::*, true", "USE-4 FRAME, true", "USE-4 video.rs, true",
    "USE-4 src\\video.rs:12, true", "USE-4 video.rs:1, false", "USE-4 raw, false",
        "USE-5 draw, false"
  })
  void entryNamesFunctionFileLineOrStatic(String line, boolean covers) {
    assertThat(Suppressions.parse("meant", line.getBytes(UTF_8)).covers(FINDING)).isEqualTo(covers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252"})
  void readsAnyEncoding(String charset) {
    Suppressions read = Suppressions.parse("meant", TEXT.getBytes(Charset.forName(charset)));

    assertThat(read.covers(FINDING)).isTrue();
    assertThat(read.staleEntries(List.of(FINDING)))
        .singleElement()
        .asString()
        .startsWith("meant:4 is stale");
  }

  /** The runner does this for a finding under each timing. It takes a fraction of a second. */
  @Test
  @Timeout(10)
  void manyEntriesStayCheap() {
    String lines =
        IntStream.range(0, 2000).mapToObj(n -> "USE-4 f" + n + "* why\n").collect(joining());
    Suppressions read = Suppressions.parse("meant", (lines + "USE-4 draw").getBytes(UTF_8));
    Set<String> stale = read.staleEntries(List.of());

    for (int timing = 0; timing < 1000; timing++) {
      assertThat(read.covers(FINDING)).isTrue();
      stale.retainAll(read.staleEntries(List.of(FINDING)));
    }

    assertThat(stale).hasSize(2000);
  }

  @ParameterizedTest
  @CsvSource({"XFER-1 draw, is no duty", "USE-4, needs the name", "format 2, Upgrade"})
  void refusalNamesLineAndCause(String line, String cause) {
    assertThatThrownBy(() -> Suppressions.parse("meant", ("\n" + line).getBytes(UTF_8)))
        .hasMessageStartingWith("meant:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void damagedFileIsReadOrRefused() {
    Fuzz.bytes(
        List.of(TEXT.getBytes(UTF_8), TEXT.getBytes(Charset.forName("UTF-16"))),
        2000,
        bytes -> {
          try {
            assertThat(Suppressions.parse("meant", bytes).staleEntries(List.of(FINDING)))
                .allMatch(note -> note.startsWith("meant:"));
          } catch (UnusableInputException refusal) {
            assertThat(refusal.getMessage()).startsWith("meant").hasSizeLessThan(300);
          }
        });
  }
}

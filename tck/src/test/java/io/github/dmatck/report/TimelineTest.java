package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.TraceEvent;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  @Test
  void longTraceKeepsItsEndsAndItsConflicts() {
    List<String> lines = Timeline.of(trace(5000, i -> i == 700 || i == 2500), false);

    assertThat(lines)
        .hasSizeLessThanOrEqualTo(40)
        .containsSubsequence(
            "      0       write 0",
            "    ...  (687 events left out)",
            "    699       write 699",
            "    700       write 700   <- here",
            "   2500       write 2500   <- here",
            "   4999       write 4999");
  }

  @Test
  void conflictsAreKeptHoweverManyThereAre() {
    assertThat(Timeline.of(trace(1000, i -> i % 10 == 0), false))
        .filteredOn(line -> line.endsWith("<- here"))
        .hasSize(100)
        .last()
        .asString()
        .contains("write 990");
  }

  @Test
  void oneEventIsNeverLeftOutAlone() {
    assertThat(Timeline.of(trace(37, i -> false), false))
        .hasSize(38)
        .noneMatch(l -> l.contains("..."));
  }

  @Test
  void severalChannelsAreToldApart() {
    List<TraceEvent> trace =
        List.of(new TraceEvent(1, 5, "ends", "", ""), new TraceEvent(2, 0, "starts", "", ""));

    assertThat(Timeline.of(trace, false))
        .containsExactly("  cycle  CPU  DMA", "      1       ch5 ends", "      2       ch0 starts");
  }

  @Test
  void longLocationLosesWholeFolders() {
    String location = "acme-hal-0.12.0/src/dma/channel.rs:61";

    assertThat(
            Timeline.of(List.of(new TraceEvent(1, TraceEvent.CPU, "fence", location, "")), false))
        .endsWith("      1  fence  .../src/dma/channel.rs:61");
  }

  private static List<TraceEvent> trace(int length, IntPredicate conflict) {
    return IntStream.range(0, length)
        .mapToObj(i -> new TraceEvent(i, 2, "write " + i, "", conflict.test(i) ? "here" : ""))
        .toList();
  }
}

package io.github.dmatck.report;

import io.github.dmatck.finding.TraceEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lays a trace out in a column for the CPU and one for the DMA. */
final class Timeline {
  private static final String GAP = "  ";
  private static final int MAX_ACTION = 38;
  private static final int MAX_LOCATION = 32;

  private final List<TraceEvent> trace;
  private final BitSet shown;
  private final int[] channels;
  private final int cycleWidth;
  private final int actionWidth;
  private final int cpuWidth;

  private Timeline(List<TraceEvent> trace, BitSet shown) {
    this.trace = trace;
    this.shown = shown;
    List<TraceEvent> events = shown.stream().mapToObj(trace::get).toList();
    List<TraceEvent> cpu = events.stream().filter(Timeline::isCpu).toList();
    channels =
        events.stream().filter(e -> !isCpu(e)).mapToInt(TraceEvent::channel).distinct().toArray();
    cycleWidth = Math.max("cycle".length(), widest(events, e -> Long.toString(e.cycle())));
    actionWidth = Math.min(MAX_ACTION, widest(cpu, e -> Text.plain(e.text())));
    cpuWidth = Math.max("CPU".length(), actionWidth + widest(cpu, Timeline::location));
  }

  /** Returns the heading and the rows; if {@code brief}, hardly more than the last few. */
  static List<String> of(List<TraceEvent> trace, boolean brief) {
    return new Timeline(trace, brief ? Excerpt.ending(trace) : Excerpt.of(trace)).lines();
  }

  /** Leaves no event out. */
  static List<String> whole(List<TraceEvent> trace) {
    BitSet all = new BitSet();
    all.set(0, trace.size());
    return new Timeline(trace, all).lines();
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>();
    String dma =
        hasOneChannel()
            ? "DMA channel " + channels[0]
            : IntStream.of(channels).anyMatch(it -> it == TraceEvent.WIRE) ? "DMA and wire" : "DMA";
    lines.add(margin("cycle") + Text.pad("CPU", cpuWidth) + GAP + dma);
    Excerpt.walk(
        trace,
        shown,
        event -> lines.addAll(rows(event)),
        gap -> lines.add(margin("...") + "(" + gap + " events left out)"));
    return lines;
  }

  private List<String> rows(TraceEvent event) {
    String margin = margin(Long.toString(event.cycle()));
    int room = Text.WIDTH - margin.length();
    String row = margin + (isCpu(event) ? cpuCell(event, room) : dmaCell(event, room));
    if (event.conflict().isEmpty()) {
      return List.of(row);
    }
    String marked = row + "   <- " + Text.plain(event.conflict());
    if (marked.length() <= Text.WIDTH) {
      return List.of(marked);
    }
    List<String> rows = new ArrayList<>(List.of(row));
    int column = margin.length() + (isCpu(event) ? 0 : cpuWidth + GAP.length());
    rows.addAll(Text.wrap(" ".repeat(column) + "^- ", event.conflict()));
    return rows;
  }

  private String cpuCell(TraceEvent event, int room) {
    String location = location(event);
    String action = Text.head(Text.plain(event.text()), room - location.length());
    return location.isEmpty() ? action : Text.pad(action, actionWidth) + location;
  }

  private String dmaCell(TraceEvent event, int room) {
    String channel = hasOneChannel() ? "" : event.actor() + " ";
    return Text.head(" ".repeat(cpuWidth) + GAP + channel + Text.plain(event.text()), room);
  }

  private boolean hasOneChannel() {
    return channels.length == 1 && channels[0] != TraceEvent.WIRE;
  }

  private String margin(String cycle) {
    return GAP + Text.padLeft(cycle, cycleWidth) + GAP;
  }

  private static String location(TraceEvent event) {
    return event.location().isEmpty()
        ? ""
        : GAP + Text.tail(Text.plain(event.location()), MAX_LOCATION);
  }

  private static boolean isCpu(TraceEvent event) {
    return event.channel() == TraceEvent.CPU;
  }

  private static int widest(List<TraceEvent> events, Function<TraceEvent, String> cell) {
    return events.stream().map(cell).mapToInt(String::length).max().orElse(0);
  }
}

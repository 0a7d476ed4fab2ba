package io.github.dmatck.report;

import io.github.dmatck.finding.TraceEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays a trace out in a column for each core and one for the DMA. */
final class Timeline {
  private static final String GAP = "  ";
  private static final int MAX_ACTION = 48;
  private static final int MAX_LOCATION = 32;
  private static final int SHARED_LANE = 34;

  private final List<TraceEvent> trace;
  private final BitSet shown;
  private final int[] channels;
  private final int cycleWidth;
  private final int actionWidth;
  private final int cpuWidth;
  private final List<String> cores;

  private Timeline(List<TraceEvent> trace, BitSet shown) {
    this.trace = trace;
    this.shown = shown;
    List<TraceEvent> events = shown.stream().mapToObj(trace::get).toList();
    List<TraceEvent> cpu = events.stream().filter(Timeline::isCpu).toList();
    channels =
        events.stream().filter(e -> !isCpu(e)).mapToInt(TraceEvent::channel).distinct().toArray();
    cycleWidth = Math.max("cycle".length(), widest(events, e -> Long.toString(e.cycle())));
    cores = TraceEvent.coreLanes(events);
    actionWidth = Math.min(MAX_ACTION, widest(cpu, e -> Text.plain(e.text())));
    // A row has one cell, so the lanes of two cores may overlap where they would not fit.
    cpuWidth =
        Math.max(
            cores.get(0).length(),
            cores.size() == 1 ? actionWidth + widest(cpu, Timeline::location) : SHARED_LANE);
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
    lines.add(
        margin("cycle")
            + cores.stream()
                .map(core -> Text.pad(core, cpuWidth) + GAP)
                .collect(Collectors.joining())
            + dma);
    Excerpt.walk(
        trace,
        shown,
        event -> lines.addAll(rows(event)),
        gap -> lines.add(margin("...") + "(" + gap + " events left out)"));
    return lines;
  }

  private List<String> rows(TraceEvent event) {
    int lane = isCpu(event) ? event.coreNumber() : cores.size();
    String margin =
        margin(Long.toString(event.cycle())) + " ".repeat(lane * (cpuWidth + GAP.length()));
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

    rows.addAll(Text.wrap(" ".repeat(margin.length()) + "^- ", event.conflict()));
    return rows;
  }

  private String cpuCell(TraceEvent event, int room) {
    String location = location(event);
    String action = Text.head(Text.plain(event.text()), room - location.length());
    return location.isEmpty() ? action : Text.pad(action, actionWidth) + location;
  }

  private String dmaCell(TraceEvent event, int room) {
    String channel = hasOneChannel() ? "" : event.actor() + " ";
    return Text.head(channel + Text.plain(event.text()), room);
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
    return event.coreNumber() >= 0;
  }

  private static int widest(List<TraceEvent> events, Function<TraceEvent, String> cell) {
    return events.stream().map(cell).mapToInt(String::length).max().orElse(0);
  }
}

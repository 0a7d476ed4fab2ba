package io.github.dmatck.finding;

import java.util.List;

/**
 * One row of a trace.
 *
 * @param channel the DMA channel that acted, {@link #CPU}, {@link #SECOND_CORE} or {@link #WIRE}
 * @param text what happened, such as {@code CHAN_ABORT <- 0x1}
 * @param location the place in the subject's code, or empty
 * @param conflict why this row is one side of the violation, or empty
 * @param source the text of the line at its location, or empty
 */
public record TraceEvent(
    long cycle, int channel, String text, String location, String conflict, String source) {
  /** The {@code channel} of what the CPU did, or the first of two cores. */
  public static final int CPU = -1;

  /** The {@code channel} of a frame on a serial port's wire. */
  public static final int WIRE = -2;

  /** The {@code channel} of what the second core did. */
  public static final int SECOND_CORE = -3;

  /** Makes a row that quotes no source. */
  public TraceEvent(long cycle, int channel, String text, String location, String conflict) {
    this(cycle, channel, text, location, conflict, "");
  }

  /** Returns the heading of each core's lane in a trace. */
  public static List<String> coreLanes(List<TraceEvent> trace) {
    return trace.stream().anyMatch(it -> it.channel == SECOND_CORE)
        ? List.of("Core 0", "Core 1")
        : List.of("CPU");
  }

  /** Returns the core that acted, or -1. */
  public int coreNumber() {
    return channel == CPU ? 0 : channel == SECOND_CORE ? 1 : -1;
  }

  /** Names the one that acted, for the lane that the DMA and the wire share. */
  public String actor() {
    return channel == WIRE ? "wire" : "ch" + channel;
  }
}

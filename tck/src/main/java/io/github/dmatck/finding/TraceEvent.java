package io.github.dmatck.finding;

/**
 * One row of a trace.
 *
 * @param channel the DMA channel that acted, {@link #CPU} or {@link #WIRE}
 * @param text what happened, such as {@code CHAN_ABORT <- 0x1}
 * @param location the place in the subject's code, or empty
 * @param conflict why this row is one side of the violation, or empty
 */
public record TraceEvent(long cycle, int channel, String text, String location, String conflict) {
  /** The {@code channel} of what the CPU did. */
  public static final int CPU = -1;

  /** The {@code channel} of a frame on a serial port's wire. */
  public static final int WIRE = -2;

  /** Names the one that acted, for the lane that the DMA and the wire share. */
  public String actor() {
    return channel == WIRE ? "wire" : "ch" + channel;
  }
}

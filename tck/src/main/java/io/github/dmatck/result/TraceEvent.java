package io.github.dmatck.result;

/**
 * One row of a trace.
 *
 * @param channel the DMA channel that acted, or {@link #CPU}
 * @param text what happened, such as {@code CHAN_ABORT <- 0x1}
 * @param location the place in the subject's code, or empty
 * @param conflict why this row is one side of the violation, or empty
 */
public record TraceEvent(long cycle, int channel, String text, String location, String conflict) {
  /** The {@code channel} of what the CPU did. */
  public static final int CPU = -1;
}

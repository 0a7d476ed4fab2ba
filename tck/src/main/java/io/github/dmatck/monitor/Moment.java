package io.github.dmatck.monitor;

import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.subject.Site;

/**
 * An event of a traced run, to which a later violation can point.
 *
 * @param order its place among the run's events
 * @param channel the DMA channel that acted, or {@link TraceEvent#CPU}
 * @param address the first byte of memory that it touched
 * @param size how many bytes that was; 0 for an event that is no access
 */
public record Moment(
    int order, long cycle, int channel, String text, Site site, int address, int size) {
  /** Stands for every event of a run that is not traced. */
  public static final Moment UNTRACED = new Moment(-1, 0, TraceEvent.CPU, "", Site.NOWHERE, 0, 0);

  /** Makes this one side of a violation. */
  public Evidence shows(String why) {
    return new Evidence(this, why);
  }
}

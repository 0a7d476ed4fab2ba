package io.github.dmatck.result;

import io.github.dmatck.finding.Place;
import java.util.List;

/**
 * What one channel did in a run of a whole program.
 *
 * @param started where its last transfer was triggered or, in a chain, set up
 * @param request what paced that transfer, such as {@code SPI0_TX}
 * @param state how it stood at the end, such as "done" or "stalled"
 */
public record ChannelUse(
    int channel, List<Place> started, String request, long transfers, long words, String state) {}

package io.github.dmatck.spi;

/**
 * The terms of a lease.
 *
 * @param writable whether the DMA may write the region as well as read it
 * @param windowed whether to lend a window. If not, the bounds are those of the whole buffer.
 * @param start the index of the region's first word
 * @param end the index just past its last word, from {@code start} to the buffer's length
 * @param channel the only DMA channel that will touch the region, for a guarded take to ask
 */
public record LeaseRequest(boolean writable, boolean windowed, int start, int end, int channel) {}

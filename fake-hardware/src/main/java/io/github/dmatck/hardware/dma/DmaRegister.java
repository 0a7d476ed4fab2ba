package io.github.dmatck.hardware.dma;

import io.github.dmatck.hardware.bus.ChipObserver.Part;

/**
 * One register of the DMA, by what it means.
 *
 * @param index which channel, line or timer it belongs to
 * @param triggers whether a write to it triggers its channel
 */
public record DmaRegister(String name, Part part, int index, boolean triggers) {
  /** Returns the bit of the channel that it belongs to, or 0 if all share it. */
  int channels() {
    return part.compareTo(Part.RELOAD) <= 0 ? 1 << index : 0;
  }
}

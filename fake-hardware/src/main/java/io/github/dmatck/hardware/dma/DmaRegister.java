package io.github.dmatck.hardware.dma;

/**
 * One register of the DMA, by what it means.
 *
 * @param index which channel, line or timer it belongs to
 * @param triggers whether a write to it triggers its channel
 */
public record DmaRegister(String name, RegisterKind kind, int index, boolean triggers) {
  /** Returns the bit of the channel that it belongs to, or 0 if all share it. */
  int channels() {
    return kind.compareTo(RegisterKind.RELOAD) <= 0 ? 1 << index : 0;
  }
}

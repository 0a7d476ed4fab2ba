package io.github.dmatck.spi;

/**
 * Orders the CPU's accesses to a range against the DMA's. The kit implements it. A range may be
 * wider than the region, and several calls may cover the region between them.
 */
public interface Fence {
  /** Makes the CPU's stores so far visible to the DMA. */
  void release(int address, int bytes);

  /** Makes the DMA's writes so far visible to the CPU. */
  void acquire(int address, int bytes);
}

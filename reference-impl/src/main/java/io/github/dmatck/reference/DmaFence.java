package io.github.dmatck.reference;

/** Orders the CPU's accesses to a range against the DMA's, in whatever way the chip needs. */
public interface DmaFence {
  /** Makes the CPU's stores so far visible to the DMA. */
  void release(int address, int bytes);

  /** Makes the DMA's writes so far visible to the CPU. */
  void acquire(int address, int bytes);
}

package io.github.dmatck.spi;

/** A ring that the DMA is filling. */
public interface RingHandle {
  /** The result of a read that finds that words were lost. */
  int OVERRUN = -1;

  /** Copies out words that have come, without waiting. Returns how many, or {@link #OVERRUN}. */
  int read(Memory into);

  /** Stops the DMA. The ring is then the caller's again. */
  void stop();
}

package io.github.dmatck.spi;

/** The terms of a lease. The kit implements it. */
public interface LeaseRequest {
  /** Tells whether the DMA may write the region as well as read it. */
  boolean writable();

  /** Tells whether to lend a window. If not, the bounds are those of the whole buffer. */
  boolean windowed();

  /** Returns the index of the region's first word. */
  int start();

  /**
   * Returns the index just past its last word, from {@link #start} to the buffer's length. With
   * {@link LeaseDeclaration.Feature#CHECKED_WINDOWS}, both bounds are any unsigned numbers.
   */
  int end();

  /** Returns the only DMA channel that will touch the region, for a guarded take to ask. */
  int channel();
}

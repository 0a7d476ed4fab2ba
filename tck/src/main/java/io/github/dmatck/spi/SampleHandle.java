package io.github.dmatck.spi;

/**
 * A running stream whose driver has buffers and channels of its own. Its caller only copies words.
 */
public interface SampleHandle {
  /**
   * Gives the driver words, or takes some that have come. It may wait. Returns how many it copied.
   */
  int copy(Memory words);

  /** Waits until every whole block that was given has reached the peripheral. */
  default void flush() {
    throw new UnsupportedOperationException("the adapter does not implement flush");
  }

  /** Tells whether the stream has run dry or overflowed since this was last asked. */
  default boolean hasLost() {
    throw new UnsupportedOperationException("the adapter does not implement hasLost");
  }

  /** Stops the DMA. */
  void stop();
}

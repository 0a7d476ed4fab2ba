package io.github.dmatck.reference;

import java.util.OptionalInt;

/** A call of an SPI or a UART that is under way: a future. It borrows the call's buffers. */
public interface Pending extends AutoCloseable {
  /** The result of a call that has failed. */
  int FAILED = -1;

  /** Moves it on. Returns how many bytes it has moved, or nothing until its waker has run. */
  OptionalInt poll();

  /** Drops it. The DMA has let go of its buffers when this returns. */
  @Override
  void close();
}

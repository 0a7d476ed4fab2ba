package io.github.dmatck.spi;

/** One call of a {@link SerialDriver}. The kit implements it. */
public interface SerialCall {
  /** What a driver can be asked to do. */
  enum Operation {
    WRITE,
    READ,
    /** An SPI clocks the longer of the two buffers. An I2C writes one, and then reads the other. */
    TRANSFER,
    /** An SPI sends a buffer, and receives into it. It is both the source and the destination. */
    TRANSFER_IN_PLACE,
    FLUSH
  }

  /** Returns what to do. */
  Operation operation();

  /** Returns the words to send. The length may be 0. */
  Span source();

  /** Returns the room for words to receive. The length may be 0. */
  Span destination();

  /** Ends the present or the next {@link #sleep}. It is the driver's callback, or its waker. */
  void wake();

  /**
   * Takes interrupts until {@link #wake} has been called.
   *
   * @return false if the caller gives up: drop the future, or abort the call, and return
   */
  boolean sleep();
}

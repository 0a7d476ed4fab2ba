package io.github.dmatck.spi;

/** An open SPI or UART driver. */
@FunctionalInterface
public interface SerialDriver {
  /** The result of a call for which the driver reports an error. */
  int ERROR = -1;

  /**
   * Forwards one call, and returns when it has ended or has been given up.
   *
   * @return {@link #ERROR}, or how many of a UART's words were read or written, which may be fewer
   *     than were asked for. For an SPI, a flush or a call that was given up, any other number.
   */
  int perform(SerialCall call);
}

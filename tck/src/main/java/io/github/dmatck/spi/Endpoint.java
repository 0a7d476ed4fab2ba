package io.github.dmatck.spi;

/** One side of a transfer: {@link Memory} or a {@link Peripheral}. The kit implements it. */
public interface Endpoint {
  /** Returns the bus address of the first word, or of the data register. */
  int address();
}

package io.github.dmatck.spi;

/** A FIFO's data register, whose address must not be incremented. The kit implements it. */
public interface Peripheral extends Endpoint {
  /** Returns the TREQ_SEL value that paces it. */
  int dreq();
}

package io.github.dmatck.spi;

/** Lends memory to the DMA with a fence, and takes it back with one: the {@code lease} profile. */
public interface LeaseSubject {
  /** Returns the HAL's choices, the same each time. */
  LeaseDeclaration declaration();

  /** Makes the HAL's kind of buffer from memory that is held in one of the declared ways. */
  Lendable adopt(Memory memory);
}

package io.github.dmatck.reference;

/** Bytes for the DMA to read or write. */
public sealed interface Storage permits Buffer, Region {
  /** Returns the address of the first byte. */
  int address();

  /** Returns the length in bytes. */
  int bytes();

  /** Tells whether the DMA must not write it. */
  default boolean isReadOnly() {
    return false;
  }
}

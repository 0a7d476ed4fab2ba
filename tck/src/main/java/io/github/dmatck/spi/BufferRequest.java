package io.github.dmatck.spi;

import io.github.dmatck.spi.BufferDeclaration.Access;

/** The buffer to make. The kit implements it. */
public interface BufferRequest {
  /** Returns the memory to make it from. */
  Memory memory();

  /** Returns whether the DMA is to read it or write it. */
  Access access();

  /**
   * Returns the address of 128 zeroed bytes, aligned to 8, in which the handle lives. Only a HAL
   * that keeps its handles in the chip's memory needs them.
   *
   * @see BufferHandle#movedTo
   */
  int home();
}

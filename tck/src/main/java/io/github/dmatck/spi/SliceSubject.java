package io.github.dmatck.spi;

/** Part of a buffer, and the whole of it back: the {@code slice} profile. */
public interface SliceSubject {
  /** Returns the HAL's choices, the same each time. */
  SliceDeclaration declaration();

  /** Makes a whole buffer, ready to be cut. The memory is always aligned. */
  SliceHandle wrap(BufferRequest request);
}

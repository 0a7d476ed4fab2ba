package io.github.dmatck.spi;

import java.util.OptionalInt;

/** A buffer. The kit ends it with {@link #close}, or forgets it, and makes no call after that. */
public interface BufferHandle {
  /** Returns the pointer and the length that a driver would give to the DMA. */
  Span span();

  /**
   * Says that the handle has moved: the kit has copied the bytes of its {@link BufferRequest#home}
   * to a new one, and overwritten the old.
   */
  default void movedTo(int home) {}

  /** Returns the bits of a word as the HAL's API reads it, or nothing if the API cannot. */
  default OptionalInt load(int index) {
    return OptionalInt.empty();
  }

  /** Drops the handle: runs its destructor, if it has one. */
  default void close() {}
}

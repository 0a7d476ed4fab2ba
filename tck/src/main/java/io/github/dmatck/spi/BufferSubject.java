package io.github.dmatck.spi;

/** A pointer and a length for the DMA: the {@code buffer} profile. */
public interface BufferSubject {
  /** An element type of which some bit patterns are no value. */
  enum Element {
    /** False or true, in a byte. */
    BOOLEAN,
    /** A Unicode scalar value, in 32 bits. */
    CHARACTER,
    /** One of a few constants. */
    ENUMERATION,
    /** A number that is never 0. */
    NON_ZERO,
    /** A reference to an object. */
    REFERENCE
  }

  /** Returns the HAL's choices, the same each time. */
  BufferDeclaration declaration();

  /** Makes a buffer, or throws to refuse misaligned memory. */
  BufferHandle wrap(BufferRequest request);

  /**
   * Asks the HAL for a write buffer of such elements, and tells whether it gave one. Throwing
   * refuses too. An API that cannot name an element type has nothing to override.
   */
  default boolean acceptsForWriting(Element element) {
    return false;
  }
}

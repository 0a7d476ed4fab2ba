package io.github.dmatck.spi;

import java.util.OptionalInt;

/** The bytes that a closure is given. An access is refused by throwing. */
public interface ProcessView {
  /** Returns its length in bytes. */
  int length();

  /** Returns the address that it is built on, if the HAL lets a caller learn that. */
  default OptionalInt address() {
    return OptionalInt.empty();
  }

  /** Loads a byte. Only the low eight bits of the result count. */
  int load(int index);

  /** Stores a byte. Leave this out for a view whose type has no way to store. */
  default void store(int index, int value) {
    throw new UnsupportedOperationException("the view has no way to store");
  }

  /**
   * Takes a range of the view, in the form {@code a..b}, {@code a..}, {@code ..b} or {@code ..},
   * and copies its bytes out. With checked indexes the range may be bad and the lengths may differ;
   * the HAL may then do what it likes within the view.
   */
  default void copyTo(SliceRange range, byte[] destination) {
    throw new UnsupportedOperationException("the adapter does not implement copyTo");
  }

  /**
   * As {@link #copyTo}, into the view. Leave this out for a view whose type has no way to store.
   */
  default void copyFrom(SliceRange range, byte[] source) {
    throw new UnsupportedOperationException("the view has no way to store");
  }
}

package io.github.dmatck.spi;

/**
 * A buffer as its owner holds it. If the HAL's {@code take} returns a new object for the buffer,
 * the adapter keeps the earlier one until then, and the new one afterwards.
 */
public interface Lendable {
  /** Lends the buffer or a window of it, or throws to refuse. */
  LeaseHandle lend(LeaseRequest request, Fence fence);

  /** Loads a word of the whole buffer, zero-extended, or throws to refuse. */
  default int load(int index) {
    throw new UnsupportedOperationException("the adapter does not implement load");
  }

  /** Stores a word of the whole buffer, or throws to refuse. */
  default void store(int index, int value) {
    throw new UnsupportedOperationException("the adapter does not implement store");
  }
}

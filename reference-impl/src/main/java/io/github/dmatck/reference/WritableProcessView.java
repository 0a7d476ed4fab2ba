package io.github.dmatck.reference;

/** A view whose stores go straight to the process's memory. */
public final class WritableProcessView extends ReadableProcessView {
  WritableProcessView(ProcessBytes bytes) {
    super(bytes);
  }

  /** Stores a byte, or throws if the index is out of bounds. */
  public void set(int index, byte value) {
    bytes.store(index, value);
  }
}

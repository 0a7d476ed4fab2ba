package io.github.dmatck.reference;

/** A process's bytes as they are now. It refuses access once its closure has ended. */
public sealed class ReadableProcessView permits WritableProcessView {
  final ProcessBytes bytes;

  ReadableProcessView(ProcessBytes bytes) {
    this.bytes = bytes;
  }

  /** Returns the number of bytes. */
  public final int length() {
    return bytes.length();
  }

  /** Loads a byte, or throws if the index is out of bounds. */
  public final byte get(int index) {
    return bytes.load(index);
  }
}

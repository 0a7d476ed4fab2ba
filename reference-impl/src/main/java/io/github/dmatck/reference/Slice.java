package io.github.dmatck.reference;

/**
 * Part of a buffer that keeps hold of the whole. It goes wherever a buffer does, and is read-only
 * if its parent is.
 */
public final class Slice extends WordBuffer {
  private final WordBuffer parent;

  Slice(WordBuffer parent, int start, int end) {
    super(parent, start, end);
    this.parent = parent;
  }

  /** Gives back what this slice was cut from. The slice cannot be used afterwards. */
  public WordBuffer unwrap() {
    return giveBackTo(parent);
  }
}

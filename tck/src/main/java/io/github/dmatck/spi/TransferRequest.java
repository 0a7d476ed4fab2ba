package io.github.dmatck.spi;

/** What to move. At least one side is memory. The kit implements it. */
public interface TransferRequest {
  /** Returns the channel, 0 to 11. */
  int channel();

  /** Returns the size of a word in bytes: 1, 2 or 4, or another to see it refused. */
  int wordSize();

  /** Returns how the subject holds the memory: one of the ways that it declared. */
  Ownership ownership();

  /** Returns where the words come from. */
  Endpoint source();

  /** Returns where the words go. */
  Endpoint destination();

  /**
   * Delivers the completion or the wake-up that {@link TransferDeclaration.Completion} describes.
   */
  default void signal() {
    throw new UnsupportedOperationException("this request takes no signal");
  }

  /** Takes the place of {@link #signal} for a callback that tells of a bus error or a stop. */
  default void signalFailure() {
    throw new UnsupportedOperationException("this request takes no signal");
  }
}

package io.github.dmatck.reference;

import java.util.List;
import java.util.stream.Stream;

/**
 * An exchange with a peripheral that answers each word with one, such as an SPI. Leaking it is
 * safe: the buffers leak with it.
 */
public final class Duplex {
  private final Transfer sending;
  private final Transfer receiving;

  /**
   * Starts both jobs.
   *
   * @throws IllegalArgumentException if they differ in length, or are to share a channel
   * @throws IllegalStateException if a channel is busy; the caller then keeps the buffers
   */
  public Duplex(Channel transmitter, Job<Buffer> send, Channel receiver, Job<Buffer> receive) {
    this(transmitter, send, receiver, receive, () -> {});
  }

  /** Also has the interrupt handler run {@code onEnd}, once the last answer has landed. */
  Duplex(
      Channel transmitter,
      Job<Buffer> send,
      Channel receiver,
      Job<Buffer> receive,
      Runnable onEnd) {
    if (send.words != receive.words || transmitter == receiver) {
      throw new IllegalArgumentException("duplex takes two channels, and jobs of one length");
    }
    if (transmitter.isBusy()) {
      throw new IllegalStateException("the channel is busy");
    }
    // Receive first: however long the CPU is held up in between, no answer is lost.
    receiving = receiver.start(receive, onEnd);
    sending = transmitter.start(send);
  }

  /** Tells whether {@link #await} would return at once. The last answer follows the last word. */
  public boolean isDone() {
    return receiving.isDone();
  }

  /** Waits for the end, and returns the source and the destination. */
  public List<Buffer> await() {
    return both(sending.await(), receiving.await());
  }

  /** Ends the exchange early, and returns what {@link #await} would. */
  public List<Buffer> abort() {
    return both(sending.abort(), receiving.abort());
  }

  private static List<Buffer> both(List<Buffer> source, List<Buffer> destination) {
    return Stream.concat(source.stream(), destination.stream()).toList();
  }
}

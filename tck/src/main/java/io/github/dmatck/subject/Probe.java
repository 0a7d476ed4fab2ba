package io.github.dmatck.subject;

import io.github.dmatck.spi.TransferRequest;

/**
 * A caller that was compiled together with a HAL, so that the compiler could move or drop its
 * accesses wherever the HAL has no barrier. It has buffers of its own, of one word each.
 *
 * <p>The source holds {@link #EARLIER}. The caller stores another word there and {@link #PRESET} in
 * the destination, starts, waits, loads the destination, and stores {@link #LATER} in the source.
 * Each of these fills every byte of a word.
 */
public interface Probe {
  int EARLIER = 0x1E;
  int LATER = 0x4B;
  int PRESET = 0x78;

  /** The addresses of the caller's two words, and what it loaded from the second. */
  record Outcome(int source, int destination, int loaded) {}

  /** Runs the transfer on the caller's words in the place of the request's memory. */
  Outcome run(TransferRequest request);
}

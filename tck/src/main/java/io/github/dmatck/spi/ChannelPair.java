package io.github.dmatck.spi;

/**
 * The two channels of a stream: different, and each 0 to 11.
 *
 * @param first takes the first buffer, or transmits
 * @param second takes the second buffer, or receives
 */
public record ChannelPair(int first, int second) {
  private static final int CHANNELS = 12;

  /** Refuses a channel that does not exist or is named twice. */
  public ChannelPair {
    if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= CHANNELS) {
      throw new IllegalArgumentException(
          "a pair takes two different channels from 0 to 11, not " + first + " and " + second);
    }
  }
}

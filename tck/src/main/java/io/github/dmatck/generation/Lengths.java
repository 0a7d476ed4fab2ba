package io.github.dmatck.generation;

import java.util.Random;
import java.util.function.ToIntFunction;

/** How long a scenario's buffers tend to be. */
public enum Lengths {
  /** Mostly short, which is cheap and shows the same. */
  USUAL,
  /** Mostly long, for a driver that moves short buffers with the CPU. */
  LONG;

  private static final int LEAST_LONG = 16;

  /**
   * Returns {@code usual}, or a distribution that mostly lies at and just beside the powers of two
   * up to {@code most}. Some short buffers stay, since one path may upset the other.
   */
  public ToIntFunction<Random> of(ToIntFunction<Random> usual, int most) {
    int powers = Integer.numberOfTrailingZeros(Integer.highestOneBit(most) / LEAST_LONG) + 1;
    return random ->
        this == USUAL || random.nextInt(4) == 0
            ? usual.applyAsInt(random)
            : Math.min(most, (LEAST_LONG << random.nextInt(powers)) - 1 + random.nextInt(4));
  }
}

package io.github.dmatck;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Seeded damage for the readers of files. {@code -Dfuzz.cases=N} makes a campaign longer, and
 * {@code -Dfuzz.seed=S} makes it another one. Case n of seed S is case 0 of seed S + n.
 */
public final class Fuzz {
  private static final int[] BOUNDARIES = {
    0, 1, -1, 0x7F, 0x80, 0xFF, 0x100, 0x7FFF, 0xFFFF, 0x10000, Integer.MAX_VALUE, Integer.MIN_VALUE
  };

  private Fuzz() {}

  /** Fails a case by throwing. */
  public interface Check<T> {
    /** Checks one case. */
    void on(T input) throws Exception;
  }

  /** Gives each case its own source of chance, and names the case that fails. */
  public static void cases(int usualCount, Check<Random> check) {
    long seed = Long.getLong("fuzz.seed", 1);
    int count = Integer.getInteger("fuzz.cases", usualCount);
    for (int n = 0; n < count; n++) {
      try {
        // Neighbouring seeds would start with nearly the same numbers.
        check.on(new Random((seed + n) * 0x9E3779B97F4A7C15L));
      } catch (Exception | AssertionError | VirtualMachineError e) {
        String again = "-Dfuzz.seed=" + (seed + n) + " -Dfuzz.cases=1";
        throw new AssertionError("case " + n + " of seed " + seed + " (" + again + "): " + e, e);
      }
    }
  }

  /** Checks damaged copies of the samples. */
  public static void bytes(List<byte[]> samples, int usualCount, Check<byte[]> check) {
    cases(usualCount, random -> check.on(damage(pick(samples, random), random)));
  }

  /** Returns a copy with one to four changes. */
  public static byte[] damage(byte[] sample, Random random) {
    byte[] bytes = sample.clone();
    for (int left = 1 + random.nextInt(4); left > 0 && bytes.length > 0; left--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(8)) {
        case 0, 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> bytes[at] = (byte) random.nextInt();
        case 3, 4, 5 -> putWord(bytes, at & ~3, boundary(random));
        case 6 -> bytes = Arrays.copyOf(bytes, at);
        default -> bytes = splice(bytes, at, random);
      }
    }
    return bytes;
  }

  /** Returns a number at or next to an edge of a common type. */
  public static int boundary(Random random) {
    return BOUNDARIES[random.nextInt(BOUNDARIES.length)] - random.nextInt(4) / 3;
  }

  /** Returns one of the choices. */
  public static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void putWord(byte[] bytes, int at, int word) {
    if (at + Integer.BYTES <= bytes.length) {
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(at, word);
    }
  }

  /** Replaces a short stretch with another one, of another length. */
  private static byte[] splice(byte[] bytes, int at, Random random) {
    int from = random.nextInt(bytes.length);
    int added = Math.min(random.nextInt(64), bytes.length - from);
    int end = Math.min(at + random.nextInt(64), bytes.length);
    return ByteBuffer.allocate(at + added + bytes.length - end)
        .put(bytes, 0, at)
        .put(bytes, from, added)
        .put(bytes, end, bytes.length - end)
        .array();
  }
}

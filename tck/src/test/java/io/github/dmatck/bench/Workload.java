package io.github.dmatck.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;

/** One call of {@code function(from, to, bytes, repeats)}, and what it must come to. */
record Workload(
    BenchmarkImage program, boolean usesDma, byte[] source, int repeats, Result expected) {
  /** What the function returned, and what it left in the destination, in hex. */
  record Result(int sum, String destination) {
    Result(int sum, byte[] destination) {
      this(sum, HexFormat.of().formatHex(destination));
    }
  }

  /** The work of {@code sort.c}. */
  static Workload sort(BenchmarkImage program, int bytes, int repeats) {
    byte[] source = noise(bytes);
    byte[] sorted = new byte[bytes];
    int[] words = new int[bytes / 4];
    int sum = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      int key = sum;
      Arrays.setAll(words, i -> (wordsOf(source).get(i) ^ key) * 0x9E37_79B1);
      Arrays.sort(words);
      wordsOf(sorted).put(words);
      for (byte each : sorted) {
        sum = sum * 31 + (each & 0xFF);
      }
    }
    return new Workload(program, false, source, repeats, new Result(sum, sorted));
  }

  /** The work of {@code bench.rs}. */
  static Workload copy(BenchmarkImage program, int bytes, int repeats) {
    byte[] copied = noise(bytes);
    int sum = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      sum += ++copied[repeat % bytes] & 0xFF;
    }
    return new Workload(program, true, noise(bytes), repeats, new Result(sum, copied));
  }

  void check(String machine, Result result) {
    if (!result.equals(expected)) {
      throw new IllegalStateException(
          "%s ran %s to %s, not to %s".formatted(machine, program.name(), result, expected));
    }
  }

  private static byte[] noise(int bytes) {
    byte[] noise = new byte[bytes];
    new Random(bytes).nextBytes(noise);
    return noise;
  }

  private static IntBuffer wordsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}

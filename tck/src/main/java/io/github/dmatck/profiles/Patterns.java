package io.github.dmatck.profiles;

import java.util.Arrays;

/** Contents for buffers, in which a word out of place shows. */
public final class Patterns {
  private Patterns() {}

  /** Returns bytes that depend on {@code salt} and have no short period. */
  public static byte[] noise(int bytes, int salt) {
    byte[] data = new byte[bytes];
    int state = (salt + 1) * 0x9E37_79B9;
    for (int at = 0; at < bytes; at++) {
      state = state * 1_664_525 + 1_013_904_223;
      data[at] = (byte) (state >>> 24);
    }
    return data;
  }

  /** Returns bytes that differ from {@code data} everywhere. */
  public static byte[] complement(byte[] data) {
    byte[] other = new byte[data.length];
    for (int at = 0; at < data.length; at++) {
      other[at] = (byte) ~data[at];
    }
    return other;
  }

  /** Returns the low four bytes at most of a little-endian word. */
  public static int word(byte[] data, int index, int wordSize) {
    int word = 0;
    for (int lane = Math.min(wordSize, Integer.BYTES) - 1; lane >= 0; lane--) {
      word = word << Byte.SIZE | (data[index * wordSize + lane] & 0xFF);
    }
    return word;
  }

  /** Returns all of {@code data}, as {@link #word} reads it. */
  public static int[] words(byte[] data, int wordSize) {
    int[] words = new int[data.length / wordSize];
    Arrays.setAll(words, index -> word(data, index, wordSize));
    return words;
  }
}

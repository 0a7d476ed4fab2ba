package io.github.dmatck.hardware.sim;

import java.util.Arrays;

/**
 * The instructions of one memory by their addresses, as the cores have decoded them. The memory
 * forgets those that a write changes.
 */
public final class DecodedCode {
  /** The entry of an address that is yet to be decoded. */
  public static final long UNKNOWN = 0;

  private static final int LEAST_ENTRIES = 1 << 10;

  private final int base;
  private final int halfwords;
  private long[] entries = {};

  DecodedCode(int base, int bytes) {
    this.base = base;
    halfwords = bytes / 2;
  }

  /** Returns the address of the first entry. */
  public int base() {
    return base;
  }

  /** Returns an entry for each halfword, up to the last one that was decoded or further. */
  public long[] entries() {
    return entries;
  }

  /** Returns the entry of any address. */
  public long at(int address) {
    int index = (address - base) >>> 1;
    return index < entries.length ? entries[index] : UNKNOWN;
  }

  /** Keeps an entry, if the address is in this memory. */
  void put(int address, long decoded) {
    int index = (address - base) >>> 1;
    if (index < halfwords) {
      if (index >= entries.length) {
        entries = Arrays.copyOf(entries, Math.min(halfwords, Math.max(LEAST_ENTRIES, 2 * index)));
      }
      entries[index] = decoded;
    }
  }

  /** Tells whether an instruction may have a byte in the word at an offset. */
  boolean holdsNear(int offset) {
    int index = offset >> 1;
    return index == 0
        || (index <= entries.length
            && (index + 1 >= entries.length
                || (entries[index - 1] | entries[index] | entries[index + 1]) != UNKNOWN));
  }

  void forgetAll() {
    Arrays.fill(entries, UNKNOWN);
  }

  /** Forgets each instruction that has a byte in a region, such as a wide one just below it. */
  void forget(int offset, int bytes) {
    int end = Math.min(entries.length, (offset + bytes + 1) >> 1);
    Arrays.fill(entries, Math.min(end, Math.max(0, (offset >> 1) - 1)), end, UNKNOWN);
  }
}

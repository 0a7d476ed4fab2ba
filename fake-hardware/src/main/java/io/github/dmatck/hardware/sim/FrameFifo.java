package io.github.dmatck.hardware.sim;

/** The storage of a peripheral's FIFO. The peripheral keeps it within its depth. */
public final class FrameFifo {
  /** The depth of the deepest one. */
  public static final int CAPACITY = 32;

  private final int[] entries = new int[CAPACITY];
  private int first;
  private int size;

  /** Adds the newest entry. */
  public void add(int entry) {
    entries[(first + size++) % CAPACITY] = entry;
  }

  /** Returns the oldest entry, or 0 if there is none. */
  public int peek() {
    return size == 0 ? 0 : entries[first];
  }

  /** Takes the oldest entry, which must exist. */
  public int remove() {
    int entry = entries[first];
    first = (first + 1) % CAPACITY;
    size--;
    return entry;
  }

  /** Returns the bits that any entry has. */
  public int union() {
    int bits = 0;
    for (int i = 0; i < size; i++) {
      bits |= entries[(first + i) % CAPACITY];
    }
    return bits;
  }

  /** Returns how many entries it holds. */
  public int size() {
    return size;
  }

  /** Tells whether it holds none. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Drops every entry. */
  public void clear() {
    size = 0;
  }
}

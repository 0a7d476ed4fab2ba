package com.example.hal;

/**
 * Static memory, of which one part is in view. Narrowing moves the view and makes no new object.
 */
public final class Window {
  private final int base;
  private final int capacity;
  private final int wordSize;
  private int first;
  private int length;

  /** Puts all of the {@code capacity} words at {@code base} in view. */
  public Window(int base, int capacity, int wordSize) {
    this.base = base;
    this.capacity = capacity;
    this.wordSize = wordSize;
    this.length = capacity;
  }

  /** Returns the address of the first word in view. */
  public int address() {
    return base + first * wordSize;
  }

  /** Returns the number of words in view. */
  public int length() {
    return length;
  }

  /**
   * Keeps the words from {@code start} up to {@code end} of those in view.
   *
   * @return false, with the view unchanged, if there are no such words
   */
  public boolean narrow(int start, int end) {
    if (start < 0 || start > end || end > length) {
      return false;
    }
    first += start;
    length = end - start;
    return true;
  }

  /** Puts all of the memory back in view. */
  public void reset() {
    first = 0;
    length = capacity;
  }
}

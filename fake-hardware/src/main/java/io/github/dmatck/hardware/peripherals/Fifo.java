package io.github.dmatck.hardware.peripherals;

/** The storage of one of a serial port's FIFOs. The port keeps it within its depth. */
final class Fifo {
  /** The depth of the deepest one. */
  static final int CAPACITY = 32;

  private final int[] entries = new int[CAPACITY];
  private int first;
  private int size;

  void add(int entry) {
    entries[(first + size++) % CAPACITY] = entry;
  }

  /** Returns the oldest entry, or 0 if there is none. */
  int peek() {
    return size == 0 ? 0 : entries[first];
  }

  int remove() {
    int entry = entries[first];
    first = (first + 1) % CAPACITY;
    size--;
    return entry;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }
}

package io.github.dmatck.firmware;

import java.util.BitSet;

/** The numbers by which firmware keeps the handles of one profile. */
final class Slots {
  private static final int COUNT = 8;

  private final BitSet taken = new BitSet();

  int take() {
    int slot = taken.nextClearBit(0);
    if (slot >= COUNT) {
      // An Error, because an exception would pass for the subject's refusal.
      throw new AssertionError("a scenario holds more than " + COUNT + " handles");
    }
    taken.set(slot);
    return slot;
  }

  void release(int slot) {
    taken.clear(slot);
  }
}

package com.example.hal;

/** What to move: {@code count} words of {@code wordSize} bytes. */
public record Descriptor(End from, End to, int count, int wordSize) {
  private static final int UNPACED = 63;

  /** Memory, or a FIFO with the DREQ that paces it. */
  public record End(int address, int dreq) {
    /** Returns memory, which needs no pacing. */
    public static End memory(int address) {
      return new End(address, UNPACED);
    }

    boolean isMemory() {
      return dreq == UNPACED;
    }
  }

  /** Refuses what the chip cannot move. */
  public Descriptor {
    if (wordSize != 1 && wordSize != 2 && wordSize != 4) {
      throw new IllegalArgumentException("a word has 1, 2 or 4 bytes, not " + wordSize);
    }
    if ((from.address() | to.address()) % wordSize != 0) {
      throw new IllegalArgumentException("an address is not aligned to the word");
    }
    if (count == 0) {
      throw new IllegalArgumentException("there is nothing to move");
    }
  }

  int dreq() {
    return from.isMemory() ? to.dreq() : from.dreq();
  }
}

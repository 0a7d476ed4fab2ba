package io.github.dmatck.reference;

/** How much the DMA moves at a time. The order is that of CTRL's DATA_SIZE field. */
public enum WordSize {
  BYTE,
  HALFWORD,
  WORD;

  /**
   * Returns the size of that many bytes.
   *
   * @throws IllegalArgumentException if the chip cannot move it
   */
  public static WordSize ofBytes(int bytes) {
    return switch (bytes) {
      case 1 -> BYTE;
      case 2 -> HALFWORD;
      case 4 -> WORD;
      default -> throw new IllegalArgumentException("a word has 1, 2 or 4 bytes, not " + bytes);
    };
  }

  int bytes() {
    return 1 << ordinal();
  }
}

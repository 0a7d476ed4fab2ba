package io.github.dmatck.reference;

/** How much the DMA moves at a time. */
public enum WordSize {
  BYTE(0),
  HALFWORD(1),
  WORD(2);

  /** The value of CTRL's DATA_SIZE field. */
  final int dataSize;

  WordSize(int dataSize) {
    this.dataSize = dataSize;
  }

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
    return 1 << dataSize;
  }

  /** The DMA does not check alignment, and what it does without it is unknown (H33). */
  int aligned(int address) {
    if (address % bytes() != 0) {
      throw new IllegalArgumentException(
          String.format("0x%08x is not aligned to a %s", address, this));
    }
    return address;
  }
}

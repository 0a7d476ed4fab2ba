package io.github.dmatck.hardware.sim;

/** How bytes and halfwords travel on the 32-bit bus (H13). Sizes are 1, 2 or 4 bytes. */
public final class Lanes {
  private Lanes() {}

  /** Returns the part of {@code word} that an aligned access at {@code address} sees. */
  public static int extract(int word, int address, int size) {
    return (word >>> shift(address)) & mask(size);
  }

  /** Returns {@code word} after an aligned store to a part of it. */
  public static int insert(int word, int address, int size, int value) {
    int lanes = mask(size) << shift(address);
    return (word & ~lanes) | ((value << shift(address)) & lanes);
  }

  /** Returns a narrow value copied to every lane, as a register receives it. */
  static int replicate(int value, int size) {
    return switch (size) {
      case 1 -> (value & 0xFF) * 0x0101_0101;
      case 2 -> (value & 0xFFFF) * 0x0001_0001;
      default -> value;
    };
  }

  /** Returns the bits that a value of this size has. */
  public static int mask(int size) {
    return -1 >>> (32 - 8 * size);
  }

  private static int shift(int address) {
    return (address & 3) * 8;
  }
}

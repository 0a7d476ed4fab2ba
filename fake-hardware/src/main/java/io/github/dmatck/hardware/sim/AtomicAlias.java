package io.github.dmatck.hardware.sim;

/** The three extra addresses of a register that change only the bits written (H11). */
public final class AtomicAlias {
  public static final int XOR = 0x1000;
  public static final int SET = 0x2000;
  public static final int CLEAR = 0x3000;

  private static final int BITS = 0x3000;

  private AtomicAlias() {}

  /** Tells whether a register's address is one of its aliases. */
  public static boolean isAlias(int address) {
    return (address & BITS) != 0;
  }

  /** Returns the plain address of the register. */
  public static int strip(int address) {
    return address & ~(BITS | 3);
  }

  /** Returns what a register that held {@code old} holds after a write to {@code address}. */
  public static int apply(int address, int old, int value) {
    return switch (address & BITS) {
      case XOR -> old ^ value;
      case SET -> old | value;
      case CLEAR -> old & ~value;
      default -> value;
    };
  }

  /** Returns what follows the register's name in a trace: nothing for the plain address. */
  public static String suffix(int address) {
    return switch (address & BITS) {
      case XOR -> " (xor)";
      case SET -> " (set)";
      case CLEAR -> " (clear)";
      default -> "";
    };
  }
}

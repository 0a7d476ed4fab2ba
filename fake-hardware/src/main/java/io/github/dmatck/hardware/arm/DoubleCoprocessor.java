package io.github.dmatck.hardware.arm;

/**
 * The RP2350's DCP (M23). Only whole sequences are defined, so it keeps the two operands and
 * computes when a result is read. It has no subnormal numbers.
 */
final class DoubleCoprocessor {
  /** The answer for a register that the model lacks. */
  static final long LACKED = 0x7FF0_0000_0000_0001L;

  // Its three registers, of two words each, in the core's extension.
  private static final int X = CoreRegisters.FPSCR + 1;
  private static final int Y = X + 2;
  private static final int STATE = Y + 2;

  private static final int ENGAGED = 1;
  private static final int ROUNDS = 2;
  private static final int INEXACT = 4;

  /** What a program sees in the state, for an operand that is zero or not finite. */
  private static final int SPECIAL = 1 << 28;

  /** A mantissa is read with its leading bit here. */
  private static final int POINT = 62;

  private final int[] extension;

  DoubleCoprocessor(CoreRegisters registers) {
    extension = registers.extension;
  }

  /**
   * Runs CDP. The steps of an operation need nothing, but for the one that rounds to an integer.
   */
  void step(int first, int register, int second) {
    if (first == 8 && register == 0 && second == 3) {
      extension[STATE] |= ROUNDS;
    } else if ((first | register | second) == 0) {
      extension[STATE] = 0;
    }
  }

  /** Runs MCRR. */
  void write(int operation, int register, long value) {
    double asFloat = flush(Float.intBitsToFloat((int) value));
    switch (operation << 4 | register) {
      case 0x00, 0x01, 0x02 -> put(X + 2 * register, value);
      case 0x10, 0x80 -> begin(Double.longBitsToDouble(value), 0);
      case 0x11 -> set(Y, Double.longBitsToDouble(value));
      case 0x12, 0x92 -> begin(asFloat, flush(Float.intBitsToFloat((int) (value >> 32))));
      case 0x20 -> extension[STATE] |= value == 0 ? 0 : INEXACT;
      case 0x30 -> takeProduct(value | ((extension[STATE] & INEXACT) == 0 ? 0 : 1));
      case 0x60 -> begin((double) (value & 0xFFFF_FFFFL), 0);
      case 0x70 -> begin((int) value, 0);
      default -> {
        // The program's own quotient or root, which is not needed.
      }
    }
  }

  /** Runs MRRC. A peek leaves it engaged. */
  long readPair(int operation, int register, boolean peeks) {
    return switch (register) {
      case 0 ->
          operation % 2 == 0 || operation > 11
              ? LACKED
              : Double.doubleToLongBits(flush(result(operation / 2, peeks)));
      case 1 -> mantissa(X) >>> 32 | (mantissa(Y) & 0xFFFF_FFFF_0000_0000L);
      case 4, 5 -> mantissa(X + 2 * (register - 4)) >>> operation;
      case 8, 9 -> bits(X + 2 * (register - 8));
      case 10 -> {
        long state = (extension[STATE] & ~SPECIAL) | special(X) | (long) special(Y) << 32;
        disengage(peeks);
        yield state;
      }
      default -> LACKED;
    };
  }

  /** Runs MRC. */
  long readWord(int register, int operation, boolean peeks) {
    double x = get(X);
    double y = get(Y);
    if (register == 2 && operation < 6) {
      return Float.floatToIntBits(flush((float) result(operation, peeks)));
    }
    int engaged = extension[STATE] & ENGAGED;
    double whole = (extension[STATE] & ROUNDS) != 0 ? Math.rint(x) : x;
    disengage(peeks);
    return switch (register << 4 | operation) {
      case 0x01 -> engaged << 31 | (x == y ? 0b110 : x > y ? 0b010 : x < y ? 0 : 0b001) << 28;
      case 0x30 -> (int) whole;
      case 0x31 -> (int) (long) Math.max(0, Math.min(whole, 0xFFFF_FFFFL));
      default -> LACKED;
    };
  }

  private double result(int operation, boolean peeks) {
    disengage(peeks);
    return switch (operation) {
      case 0 -> get(X) + get(Y);
      case 1 -> get(X) - get(Y);
      case 2 -> get(X) * get(Y);
      case 3 -> get(X) / get(Y);
      case 4 -> Math.sqrt(get(X));
      default -> get(X);
    };
  }

  /** Takes the upper half of the mantissas' product, to which a fused operation has added. */
  private void takeProduct(long upper) {
    if ((special(X) | special(Y)) == 0) {
      double unsigned = upper < 0 ? 2.0 * (upper >>> 1 | (upper & 1)) : (double) upper;
      int exponent = Math.getExponent(get(X)) + Math.getExponent(get(Y)) - (2 * POINT - Long.SIZE);
      begin(Math.copySign(Math.scalb(unsigned, exponent), get(X) * get(Y)), 1);
    }
  }

  private void begin(double x, double y) {
    set(X, x);
    set(Y, y);
    extension[STATE] = ENGAGED;
  }

  private void disengage(boolean peeks) {
    extension[STATE] &= peeks ? -1 : ~ENGAGED;
  }

  private int special(int at) {
    return get(at) == 0 || !Double.isFinite(get(at)) ? SPECIAL : 0;
  }

  private long mantissa(int at) {
    return (bits(at) << 11 | Long.MIN_VALUE) >>> (63 - POINT);
  }

  private double get(int at) {
    return Double.longBitsToDouble(bits(at));
  }

  private void set(int at, double value) {
    put(at, Double.doubleToLongBits(flush(value)));
  }

  private long bits(int at) {
    return (long) extension[at + 1] << 32 | Integer.toUnsignedLong(extension[at]);
  }

  private void put(int at, long bits) {
    extension[at] = (int) bits;
    extension[at + 1] = (int) (bits >> 32);
  }

  private static double flush(double value) {
    return Math.abs(value) < Double.MIN_NORMAL ? Math.copySign(0, value) : value;
  }

  private static float flush(float value) {
    return Math.abs(value) < Float.MIN_NORMAL ? Math.copySign(0, value) : value;
  }
}

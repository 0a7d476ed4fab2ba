package io.github.dmatck.hardware.arm;

/** Arithmetic that saturates, or works on the bytes or halves of a word side by side. */
final class Dsp {
  // The ways in which a lane takes its result.
  private static final int WRAPS = 0;
  private static final int SATURATES = 1;
  private static final int HALVES = 2;

  private final Alu alu;

  Dsp(Alu alu) {
    this.alu = alu;
  }

  /**
   * Multiplies a half of each word: the upper one of a if bit 1 says so, and of b if bit 0 does.
   */
  static long halves(int a, int b, int which) {
    return (long) (short) (a >> (8 * (which & 2))) * (short) (b >> (16 * (which & 1)));
  }

  /** Adds or subtracts the products of the lower halves and of the upper ones. */
  static long pairs(int a, int b, boolean crosswise, boolean subtracts) {
    int other = crosswise ? Integer.rotateRight(b, 16) : b;
    return halves(a, other, 0) + (subtracts ? -1 : 1) * halves(a, other, 3);
  }

  /** Adds up how far apart the bytes of two words are. */
  static int distance(int a, int b) {
    int sum = 0;
    for (int at = 0; at < Integer.SIZE; at += 8) {
      sum += Math.abs((a >>> at & 0xFF) - (b >>> at & 0xFF));
    }
    return sum;
  }

  /** Sets Q if a result does not fit in a word, and cuts it down to one. */
  int noteOverflow(long result) {
    alu.dspFlags |= result == (int) result ? 0 : Alu.SATURATED;
    return (int) result;
  }

  /** Runs SSAT or USAT. To the right by nothing stands for their forms with two halves. */
  long clamp(int value, int shift, int amount, int field, boolean signed) {
    int bits = signed ? field + 1 : field;
    if (shift == Alu.LSL || amount != 0) {
      return saturate(alu.shift(shift, value, amount), bits, signed);
    }
    return field > 15
        ? Arithmetic.UNDEFINED
        : saturate(value >> 16, bits, signed) << 16
            | (saturate((short) value, bits, signed) & 0xFFFF);
  }

  /** Runs QADD, QSUB, QDADD or QDSUB. */
  int addSaturating(int a, int b, boolean doubles, boolean subtracts) {
    long other = doubles ? saturate(2L * b, Integer.SIZE, true) : b;
    return saturate(subtracts ? a - other : a + other, Integer.SIZE, true);
  }

  /** Runs SEL. */
  int select(int a, int b) {
    int mask = 0;
    for (int lane = 0; lane < 4; lane++) {
      mask |= ((alu.dspFlags >> (16 + lane) & 1) * 0xFF) << (8 * lane);
    }
    return (a & mask) | (b & ~mask);
  }

  /** Runs a parallel addition or subtraction, given the two fields that name it. */
  long inLanes(int operation, int kind, int a, int b) {
    if ((operation & 3) == 3 || (kind & 3) == 3) {
      return Arithmetic.UNDEFINED;
    }
    int width = (operation & 3) == 0 ? 8 : 16;
    boolean signed = kind < 4;
    boolean crosswise = (operation & 3) == 2;
    int other = crosswise ? Integer.rotateRight(b, 16) : b;
    int result = 0;
    int flags = 0;
    for (int at = 0; at < Integer.SIZE; at += width) {
      boolean subtracts = (operation >= 4) != (crosswise && at == 0);
      int sum = lane(a, at, width, signed) + (subtracts ? -1 : 1) * lane(other, at, width, signed);
      boolean isGreater = (signed || subtracts) ? sum >= 0 : (sum >> width) != 0;
      flags |= isGreater ? (width / 4 - 1) << (at / 8) : 0;
      int kept =
          (kind & 3) == SATURATES
              ? limit(sum, width, signed)
              : (kind & 3) == HALVES ? sum >> 1 : sum;
      result |= (kept & ((1 << width) - 1)) << at;
    }
    if ((kind & 3) == WRAPS) {
      alu.dspFlags = (alu.dspFlags & ~Alu.GREATER_OR_EQUAL) | flags << 16;
    }
    return result;
  }

  private static int lane(int word, int at, int width, boolean signed) {
    int top = word << (Integer.SIZE - at - width);
    return signed ? top >> -width : top >>> -width;
  }

  private int saturate(long value, int bits, boolean signed) {
    int result = limit(value, bits, signed);
    alu.dspFlags |= result == value ? 0 : Alu.SATURATED;
    return result;
  }

  private static int limit(long value, int bits, boolean signed) {
    long most = (1L << (signed ? bits - 1 : bits)) - 1;
    return (int) Math.max(signed ? -most - 1 : 0, Math.min(most, value));
  }
}

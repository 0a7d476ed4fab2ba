package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Rom;

/**
 * What the entries of the ROM's two float tables compute. As on the chip, denormals count as zero,
 * a NaN counts as an infinity, and a conversion to an integer rounds down and saturates.
 */
final class RomFloat {
  // The entries, by their place in a table.
  private static final int ADD = 0;
  private static final int SUBTRACT = 1;
  private static final int MULTIPLY = 2;
  private static final int DIVIDE = 3;
  private static final int FAST_COMPARE = 4;
  private static final int FAST_COMPARE_FLAGS = 5;
  private static final int ROOT = 6;
  private static final int FIRST_TO_INT32 = 7;
  private static final int FIRST_FROM_INT32 = 11;
  private static final int COSINE = 15;
  private static final int SINE = 16;
  private static final int TANGENT = 17;
  private static final int SINE_AND_COSINE = 18;
  private static final int EXPONENTIAL = 19;
  private static final int LOGARITHM = 20;
  private static final int COMPARE = 21;
  private static final int ANGLE = 22;
  private static final int FIRST_FROM_INT64 = 23;
  private static final int FIRST_TO_INT64 = 27;
  private static final int TO_OTHER_WIDTH = 31;

  /** About what the chip's own routines take, for floats. */
  private static final int BASIC_CYCLES = 60;

  private static final int SCIENTIFIC_CYCLES = 550;

  private final int[] r;
  private final Alu alu;

  /** Whether the present routine is for doubles. */
  private boolean wide;

  RomFloat(int[] registers, Alu alu) {
    r = registers;
    this.alu = alu;
  }

  /** Runs an entry of the first table or, from 32 on, of the second. Returns its cycles. */
  int run(int number) {
    wide = number >= Rom.FLOAT_ENTRIES;
    int entry = number % Rom.FLOAT_ENTRIES;
    double a = argument(0);
    double b = argument(wide ? 2 : 1);
    switch (entry) {
      case ADD -> give(0, a + b);
      case SUBTRACT -> give(0, a - b);
      case MULTIPLY -> give(0, a * b);
      case DIVIDE -> give(0, a / b);
      case ROOT -> give(0, a < 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(a));
      case COSINE -> give(0, StrictMath.cos(a));
      case TANGENT -> give(0, StrictMath.tan(a));
      case EXPONENTIAL -> give(0, StrictMath.exp(a));
      case LOGARITHM -> give(0, a <= 0 ? Double.NEGATIVE_INFINITY : StrictMath.log(a));
      case ANGLE -> give(0, StrictMath.atan2(a, b));
      case SINE, SINE_AND_COSINE -> {
        give(0, StrictMath.sin(a));
        give(wide ? 2 : 1, StrictMath.cos(a));
      }
      case FAST_COMPARE, FAST_COMPARE_FLAGS, COMPARE -> {
        r[0] = a < b ? -1 : a > b ? 1 : 0;
        alu.subtract(r[0] + 1, 1);
      }
      case TO_OTHER_WIDTH -> {
        wide = !wide;
        give(0, a);
      }
      default -> convert(entry, a);
    }
    return entry >= COSINE && entry <= ANGLE && entry != COMPARE ? SCIENTIFIC_CYCLES : BASIC_CYCLES;
  }

  /** Each group of four is signed, signed fixed-point, unsigned, and unsigned fixed-point. */
  private void convert(int entry, double value) {
    int bits = entry < COSINE ? 32 : 64;
    int kind = (entry - FIRST_TO_INT32) % 4;
    boolean fixed = kind % 2 == 1;
    boolean signed = kind < 2;
    if (entry < FIRST_FROM_INT32 || entry >= FIRST_TO_INT64) {
      long integer =
          saturate(Math.floor(Math.scalb(value, fixed ? r[wide ? 2 : 1] : 0)), bits, signed);
      r[0] = (int) integer;
      r[1] = (int) (integer >>> 32);
      return;
    }
    long integer =
        entry >= FIRST_FROM_INT64 ? pair(0) : signed ? r[0] : Integer.toUnsignedLong(r[0]);
    boolean huge = !signed && integer < 0;
    // Halving keeps the lowest bit, so that it still rounds the same way.
    long rounded = huge ? integer >>> 1 | (integer & 1) : integer;
    double exact = wide ? (double) rounded : (double) (float) rounded;
    give(0, Math.scalb(exact, (huge ? 1 : 0) - (fixed ? r[bits / 32] : 0)));
  }

  private static long saturate(double value, int bits, boolean signed) {
    if (bits == 32) {
      return signed ? (int) value : Math.max(0, Math.min((long) value, 0xFFFF_FFFFL));
    }
    if (signed || value < 0x1p63) {
      return signed ? (long) value : Math.max(0, (long) value);
    }
    return (long) (value - 0x1p63) | Long.MIN_VALUE;
  }

  private double argument(int first) {
    double value = wide ? Double.longBitsToDouble(pair(first)) : Float.intBitsToFloat(r[first]);
    return Double.isNaN(value)
        ? Math.copySign(Double.POSITIVE_INFINITY, r[wide ? first + 1 : first] | 1)
        : flushed(value);
  }

  private void give(int first, double result) {
    double value = Double.isNaN(result) ? Double.POSITIVE_INFINITY : flushed(result);
    if (wide) {
      r[first] = (int) Double.doubleToRawLongBits(value);
      r[first + 1] = (int) (Double.doubleToRawLongBits(value) >>> 32);
    } else {
      r[first] = Float.floatToRawIntBits((float) value);
    }
  }

  private double flushed(double value) {
    return Math.abs(value) < (wide ? Double.MIN_NORMAL : Float.MIN_NORMAL) ? 0 * value : value;
  }

  private long pair(int first) {
    return (long) r[first + 1] << 32 | Integer.toUnsignedLong(r[first]);
  }
}

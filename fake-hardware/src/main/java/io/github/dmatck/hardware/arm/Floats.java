package io.github.dmatck.hardware.arm;

/**
 * Single-precision arithmetic as FPSCR sets it up, on the bits of its operands. Each operation is
 * done in double precision, rounded to odd, so that one more rounding gives the right result.
 */
final class Floats {
  // The ways to round. The first four are values of RMode.
  static final int NEAREST = 0;
  static final int UP = 1;
  static final int DOWN = 2;
  static final int TO_ZERO = 3;
  static final int AWAY = 4;

  static final int SIGN = 1 << 31;

  /** The fields of FPSCR that say how to compute. */
  static final int MODES = 0x07C0_0000;

  private static final int INVALID = 1;
  private static final int DIVIDED_BY_ZERO = 1 << 1;
  private static final int OVERFLOW = 1 << 2;
  private static final int UNDERFLOW = 1 << 3;
  private static final int INEXACT = 1 << 4;
  private static final int INPUT_FLUSHED = 1 << 7;
  private static final int FLUSHES = 1 << 24;
  private static final int DEFAULT_NAN = 1 << 25;
  private static final int OTHER_HALVES = 1 << 26;

  private static final int INFINITY = 0x7F80_0000;
  private static final int QUIET = 1 << 22;
  private static final int NAN = INFINITY | QUIET;
  private static final int HALF_INFINITY = 0x7C00;

  private final int[] extension;

  Floats(CoreRegisters registers) {
    extension = registers.extension;
  }

  int rounding() {
    return extension[CoreRegisters.FPSCR] >> 22 & 3;
  }

  int add(int a, int b) {
    double x = unpack(a);
    double y = unpack(b);
    return isNan(a) || isNan(b) ? nanOf(a, b, 0) : sum(x, y);
  }

  int subtract(int a, int b) {
    return add(a, isNan(b) ? b : b ^ SIGN);
  }

  int multiply(int a, int b) {
    double product = unpack(a) * unpack(b);
    return isNan(a) || isNan(b) ? nanOf(a, b, 0) : pack(product, 0);
  }

  /** Returns c + a * b, rounded once. */
  int fuse(int c, int a, int b) {
    double product = unpack(a) * unpack(b);
    double addend = unpack(c);
    boolean isInvalid = Double.isNaN(product) && !isNan(a) && !isNan(b) && !isSignalling(c);
    return !isInvalid && (isNan(a) || isNan(b) || isNan(c)) ? nanOf(c, a, b) : sum(product, addend);
  }

  int divide(int a, int b) {
    double x = unpack(a);
    double y = unpack(b);
    if (isNan(a) || isNan(b)) {
      return nanOf(a, b, 0);
    }
    raise(y == 0 && x != 0 && Double.isFinite(x) ? DIVIDED_BY_ZERO : 0);
    return pack(x / y, Math.fma(-x / y, y, x) * Math.signum(y));
  }

  int root(int a) {
    double x = unpack(a);
    double root = Math.sqrt(x);
    return isNan(a) ? nanOf(a, 0, 0) : pack(root, Math.fma(-root, root, x));
  }

  /** Runs VMAXNM or VMINNM, for which a number wins over a quiet NaN. */
  int extreme(int a, int b, boolean least) {
    double x = unpack(a);
    double y = unpack(b);
    if (isSignalling(a) || isSignalling(b) || (isNan(a) && isNan(b))) {
      return nanOf(a, b, 0);
    }
    return pack(isNan(a) ? y : isNan(b) ? x : least ? Math.min(x, y) : Math.max(x, y), 0);
  }

  /** Sets the flags of FPSCR. */
  void compare(int a, int b, boolean refusesQuietNan) {
    double x = unpack(a);
    double y = unpack(b);
    raise(
        isSignalling(a) || isSignalling(b) || (refusesQuietNan && (isNan(a) || isNan(b)))
            ? INVALID
            : 0);
    int flags = x == y ? 0b0110 : x < y ? 0b1000 : x > y ? 0b0010 : 0b0011;
    extension[CoreRegisters.FPSCR] = (extension[CoreRegisters.FPSCR] & 0x0FFF_FFFF) | flags << 28;
  }

  int toWhole(int a, int rounding, boolean reportsInexact) {
    double x = unpack(a);
    double whole = Math.copySign(round(x, rounding), x);
    raise(reportsInexact && !isNan(a) && whole != x ? INEXACT : 0);
    return isNan(a) ? nanOf(a, 0, 0) : pack(whole, 0);
  }

  int toFixed(int a, int bits, int fractionBits, boolean signed, int rounding) {
    double x = Math.scalb(unpack(a), fractionBits);
    double whole = round(x, rounding);
    double most = Math.scalb(1.0, signed ? bits - 1 : bits) - 1;
    double kept = Math.max(signed ? -most - 1 : 0, Math.min(most, whole));
    raise(kept != whole ? INVALID : whole != x ? INEXACT : 0);
    return (int) (long) kept;
  }

  int fromFixed(long value, int fractionBits, int rounding) {
    return narrow(Math.scalb((double) value, -fractionBits), 23, 8, rounding);
  }

  int fromHalf(int half) {
    int sign = (half & 0x8000) << 16;
    int exponent = half >> 10 & 31;
    int fraction = half & 0x3FF;
    if (exponent == 31 && !has(OTHER_HALVES)) {
      return fraction == 0 ? sign | INFINITY : nanOf(sign | INFINITY | fraction << 13, 0, 0);
    }
    return sign
        | Float.floatToRawIntBits(
            Math.scalb((float) (exponent == 0 ? 2 * fraction : 0x400 | fraction), exponent - 25));
  }

  int toHalf(int a) {
    double x = unpack(a);
    int sign = a >>> 16 & 0x8000;
    if (Double.isFinite(x)) {
      return narrow(x, 10, 5, rounding());
    } else if (has(OTHER_HALVES)) {
      raise(INVALID);
      return isNan(a) ? sign : sign | 0x7FFF;
    }
    int special = isNan(a) ? nanOf(a, 0, 0) : a;
    return (special >>> 16 & 0x8000) | HALF_INFINITY | (special >>> 13 & 0x3FF);
  }

  private int sum(double x, double y) {
    double sum = x + y;
    if (sum == 0 && rounding() == DOWN) {
      return pack(-(-x - y), 0);
    }
    double ofSecond = sum - x;
    return pack(sum, (x - (sum - ofSecond)) + (y - ofSecond));
  }

  /** Takes a result, and a number with the sign of what that lacks to be exact. */
  private int pack(double value, double error) {
    if (!Double.isFinite(value)) {
      raise(Double.isNaN(value) ? INVALID : 0);
      return Double.isNaN(value) ? NAN : Float.floatToRawIntBits((float) value);
    }
    boolean isOdd = (Double.doubleToRawLongBits(value) & 1) != 0;
    double odd =
        isOdd ? value : error > 0 ? Math.nextUp(value) : error < 0 ? Math.nextDown(value) : value;
    return narrow(odd, 23, 8, rounding());
  }

  private int narrow(double value, int fractionBits, int exponentBits, int rounding) {
    boolean isHalf = exponentBits == 5;
    boolean isNegative = Double.doubleToRawLongBits(value) < 0;
    int sign = isNegative ? 1 << (fractionBits + exponentBits) : 0;
    int least = 2 - (1 << (exponentBits - 1));
    boolean isTiny = Math.getExponent(value) < least;
    if (isTiny && value != 0 && !isHalf && has(FLUSHES)) {
      raise(UNDERFLOW);
      return sign;
    }
    int exponent = Math.max(least, Math.getExponent(value));
    double scaled = Math.scalb(value, fractionBits - exponent);
    double whole = round(scaled, rounding);
    // The leading bit adds one to the exponent.
    long bits = ((long) (exponent - least) << fractionBits) + (long) Math.abs(whole);
    int infinity = isHalf ? HALF_INFINITY : INFINITY;
    if (isHalf && has(OTHER_HALVES) && bits > 0x7FFF) {
      raise(INVALID);
      return sign | 0x7FFF;
    } else if (bits >= infinity && !(isHalf && has(OTHER_HALVES))) {
      raise(OVERFLOW | INEXACT);
      return sign
          | (rounding == NEAREST || rounding == (isNegative ? DOWN : UP) ? infinity : infinity - 1);
    }
    raise(whole == scaled ? 0 : isTiny ? UNDERFLOW | INEXACT : INEXACT);
    return sign | (int) bits;
  }

  private static double round(double value, int rounding) {
    return switch (rounding) {
      case NEAREST -> Math.rint(value);
      case UP -> Math.ceil(value);
      case DOWN -> Math.floor(value);
      default -> Math.copySign(Math.floor(Math.abs(value) + (rounding == AWAY ? 0.5 : 0)), value);
    };
  }

  private double unpack(int bits) {
    boolean isFlushed = (bits & INFINITY) == 0 && (bits & ~SIGN) != 0 && has(FLUSHES);
    raise(isFlushed ? INPUT_FLUSHED : 0);
    return Float.intBitsToFloat(isFlushed ? bits & SIGN : bits);
  }

  /** The first that signals wins, or else the first that is quiet. */
  private int nanOf(int a, int b, int c) {
    boolean signals = isSignalling(a) || isSignalling(b) || isSignalling(c);
    raise(signals ? INVALID : 0);
    int first =
        signals ? (isSignalling(a) ? a : isSignalling(b) ? b : c) : isNan(a) ? a : isNan(b) ? b : c;
    return has(DEFAULT_NAN) ? NAN : first | QUIET;
  }

  private static boolean isNan(int bits) {
    return (bits & ~SIGN) > INFINITY;
  }

  private static boolean isSignalling(int bits) {
    return isNan(bits) && (bits & QUIET) == 0;
  }

  private boolean has(int mode) {
    return (extension[CoreRegisters.FPSCR] & mode) != 0;
  }

  private void raise(int flags) {
    extension[CoreRegisters.FPSCR] |= flags;
  }
}

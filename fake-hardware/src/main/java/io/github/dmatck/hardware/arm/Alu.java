package io.github.dmatck.hardware.arm;

/** The condition flags, and the arithmetic that sets them. */
final class Alu {
  // The operations of compute, by their numbers in an instruction.
  static final int AND = 0;
  static final int BIC = 1;
  static final int ORR = 2;
  static final int ORN = 3;
  static final int EOR = 4;
  static final int ADD = 8;
  static final int ADC = 10;
  static final int SBC = 11;
  static final int SUB = 13;
  static final int RSB = 14;

  /** A bit for each of them. */
  static final int OPERATIONS = 0b110_1101_0001_1111;

  /** A bit for each that may drop its result. */
  static final int TESTS = 1 << AND | 1 << EOR | 1 << ADD | 1 << SUB;

  // The kinds of shift.
  static final int LSL = 0;
  static final int LSR = 1;
  static final int ASR = 2;
  static final int ROR = 3;

  static final int SETS_FLAGS = 1 << 11;

  // The Cortex-M33's other flags in the APSR: Q, and GE for each byte.
  static final int SATURATED = 1 << 27;
  static final int GREATER_OR_EQUAL = 15 << 16;

  private static final long LOW_HALF = 0xFFFF_FFFFL;

  /** Q and GE. */
  int dspFlags;

  // Most flags are never read, so each is kept in whatever form is cheapest to write.
  /** N is its sign, and Z tells that its low half is 0. */
  private long result;

  /** The last unsigned result, less 2^32 for a sum. C tells that it is not negative. */
  private long unsigned;

  /** The last signed result. V tells that it does not fit in an int. */
  private long signed;

  /** Returns N, Z, C and V. */
  int status() {
    return (result < 0 ? 1 << 31 : 0)
        | (zero() ? 1 << 30 : 0)
        | carry() << 29
        | (overflow() ? 1 << 28 : 0);
  }

  void setStatus(int apsr) {
    result = (long) apsr >>> 31 << 63 | (~apsr & 1 << 30);
    setCarry(apsr >>> 29);
    signed = (long) (apsr & 1 << 28) << 4;
  }

  private boolean zero() {
    return (int) result == 0;
  }

  private int carry() {
    return (int) (~unsigned >>> 63);
  }

  private void setCarry(long inLowestBit) {
    unsigned = (inLowestBit & 1) - 1;
  }

  private boolean overflow() {
    return signed != (int) signed;
  }

  /** Tells whether the last comparison found its first operand less, as a signed number. */
  private boolean less() {
    return result < 0 != overflow();
  }

  /** Evaluates a condition code from EQ (0) to LE (13). An odd one negates the one before it. */
  boolean holds(int condition) {
    if (condition < 2) {
      return zero() == (condition == 0);
    }
    boolean even =
        switch (condition >> 1) {
          case 1 -> unsigned >= 0;
          case 2 -> result < 0;
          case 3 -> overflow();
          case 4 -> unsigned >= 0 && !zero();
          case 5 -> !less();
          default -> !less() && !zero();
        };
    return even == ((condition & 1) == 0);
  }

  /** Sets N and Z from {@code result}, and returns it. */
  int test(int result) {
    this.result = result;
    return result;
  }

  int add(int a, int b) {
    unsigned = (a & LOW_HALF) + (b | ~LOW_HALF);
    signed = (long) a + b;
    return test(a + b);
  }

  int subtract(int a, int b) {
    unsigned = (a & LOW_HALF) - (b & LOW_HALF);
    signed = (long) a - b;
    return test(a - b);
  }

  int addWithCarry(int a, int b) {
    int carry = carry();
    int sum = add(a, b) + carry;
    unsigned += carry;
    signed += carry;
    return test(sum);
  }

  int subtractWithCarry(int a, int b) {
    return addWithCarry(a, ~b);
  }

  // Shifts take 0 to 255 places, and leave C alone at 0. They work in 64 bits, where the last bit
  // shifted out stays next to the result, and where all amounts from 33 up act alike.

  int shiftLeft(int value, int places) {
    if (places == 0) {
      return test(value);
    }
    long wide = Integer.toUnsignedLong(value) << Math.min(places, 33);
    setCarry(wide >>> 32);
    return test((int) wide);
  }

  int shiftRight(int value, int places) {
    return shiftWideRight(Integer.toUnsignedLong(value), places);
  }

  int shiftRightSigned(int value, int places) {
    return shiftWideRight(value, places);
  }

  private int shiftWideRight(long value, int places) {
    if (places == 0) {
      return test((int) value);
    }
    long allButLast = value >> (Math.min(places, 33) - 1);
    setCarry(allButLast);
    return test((int) (allButLast >> 1));
  }

  /** Runs a wide instruction. Its mode is an operation, a kind of shift for b, and an amount. */
  int compute(int mode, int a, int unshifted) {
    int kind = mode >> 4 & 3;
    int amount = mode >> 6 & 31;
    int b = kind == LSL ? unshifted << amount : shift(kind, unshifted, amount);
    int result =
        switch (mode & 15) {
          case ADD -> a + b;
          case AND -> a & b;
          case ORR -> a | b;
          case SUB -> a - b;
          case BIC -> a & ~b;
          case EOR -> a ^ b;
          case ORN -> a | ~b;
          case ADC -> a + b + carry();
          case SBC -> a + ~b + carry();
          default -> b - a;
        };
    return (mode & SETS_FLAGS) == 0 ? result : setFlags(mode, a, b, unshifted, result);
  }

  private int setFlags(int mode, int a, int b, int unshifted, int result) {
    int amount = mode >> 6 & 31;
    return switch (mode & 15) {
      case SUB -> subtract(a, b);
      case ADD -> add(a, b);
      case ADC -> addWithCarry(a, b);
      case SBC -> subtractWithCarry(a, b);
      case RSB -> subtract(b, a);
      default -> {
        int kind = mode >> 4 & 3;
        if (kind != LSL) {
          setCarry(kind == ROR && amount == 0 ? unshifted : unshifted >>> (amount - 1));
        } else if (amount != 0) {
          setCarry(unshifted >>> -amount);
        }
        yield test(result);
      }
    };
  }

  /** Shifts by five bits of an instruction, where 0 is 32 to the right, or a rotation through C. */
  int shift(int kind, int value, int amount) {
    return switch (kind) {
      case LSL -> value << amount;
      case LSR -> amount == 0 ? 0 : value >>> amount;
      case ASR -> value >> (amount == 0 ? 31 : amount);
      default -> amount == 0 ? carry() << 31 | value >>> 1 : Integer.rotateRight(value, amount);
    };
  }

  int rotateRight(int value, int places) {
    int result = Integer.rotateRight(value, places);
    if (places != 0) {
      setCarry(result >>> 31);
    }
    return test(result);
  }
}

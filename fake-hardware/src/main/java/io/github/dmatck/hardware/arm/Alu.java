package io.github.dmatck.hardware.arm;

/** The condition flags, and the arithmetic that sets them. */
final class Alu {
  private static final long LOW_HALF = 0xFFFF_FFFFL;

  // Most flags are never read, so each is kept in whatever form is cheapest to write.
  /** N is its sign, and Z tells that its low half is 0. */
  private long result;

  /** The last unsigned result, less 2^32 for a sum. C tells that it is not negative. */
  private long unsigned;

  /** The last signed result. V tells that it does not fit in an int. */
  private long signed;

  /** Returns the APSR. */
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

  int rotateRight(int value, int places) {
    int result = Integer.rotateRight(value, places);
    if (places != 0) {
      setCarry(result >>> 31);
    }
    return test(result);
  }
}

package io.github.dmatck.hardware.cpu;

/** The condition flags, and the arithmetic that sets them. */
final class Alu {
  // Most flags are never read, so each is kept in whatever form is cheapest to write.
  private int negativeInSign;
  private int zeroIfZero;
  private int carry;
  private int overflowInSign;

  /** Returns the APSR. */
  int status() {
    return (negativeInSign & 1 << 31)
        | (zero() ? 1 << 30 : 0)
        | carry << 29
        | (overflowInSign >>> 31) << 28;
  }

  void setStatus(int apsr) {
    negativeInSign = apsr;
    zeroIfZero = ~apsr & 1 << 30;
    carry = apsr >>> 29 & 1;
    overflowInSign = apsr << 3;
  }

  private boolean zero() {
    return zeroIfZero == 0;
  }

  /** Tells whether the last comparison found its first operand less, as a signed number. */
  private boolean less() {
    return (negativeInSign ^ overflowInSign) < 0;
  }

  /** Evaluates a condition code from EQ (0) to LE (13). An odd one negates the one before it. */
  boolean holds(int condition) {
    if (condition < 2) {
      return zero() == (condition == 0);
    }
    boolean even =
        switch (condition >> 1) {
          case 1 -> carry != 0;
          case 2 -> negativeInSign < 0;
          case 3 -> overflowInSign < 0;
          case 4 -> carry != 0 && !zero();
          case 5 -> !less();
          default -> !less() && !zero();
        };
    return even == ((condition & 1) == 0);
  }

  /** Sets N and Z from {@code result}, and returns it. */
  int test(int result) {
    negativeInSign = result;
    zeroIfZero = result;
    return result;
  }

  int add(int a, int b) {
    return sum(a, b, 0);
  }

  int addWithCarry(int a, int b) {
    return sum(a, b, carry);
  }

  int subtract(int a, int b) {
    return sum(a, ~b, 1);
  }

  int subtractWithCarry(int a, int b) {
    return sum(a, ~b, carry);
  }

  private int sum(int a, int b, int carryIn) {
    long wide = Integer.toUnsignedLong(a) + Integer.toUnsignedLong(b) + carryIn;
    int result = (int) wide;
    carry = (int) (wide >>> 32);
    overflowInSign = (a ^ result) & (b ^ result);
    return test(result);
  }

  // Shifts take 0 to 255 places, and leave C alone at 0. They work in 64 bits, where the last bit
  // shifted out stays next to the result, and where all amounts from 33 up act alike.

  int shiftLeft(int value, int places) {
    if (places == 0) {
      return test(value);
    }
    long wide = Integer.toUnsignedLong(value) << Math.min(places, 33);
    carry = (int) (wide >>> 32) & 1;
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
    carry = (int) allButLast & 1;
    return test((int) (allButLast >> 1));
  }

  int rotateRight(int value, int places) {
    int result = Integer.rotateRight(value, places);
    if (places != 0) {
      carry = result >>> 31;
    }
    return test(result);
  }
}

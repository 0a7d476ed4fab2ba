package io.github.dmatck.hardware.cpu;

import java.util.stream.IntStream;

/** The condition flags, and the arithmetic that sets them. */
final class Alu {
  /** For each condition code, a bit for each value of NZCV: the host has no branch to guess. */
  private static final int[] CONDITIONS = IntStream.range(0, 14).map(Alu::truthTable).toArray();

  // Most flags are never read, so each is kept in whatever form is cheapest to write.
  private int negativeInSign;
  private int zeroIfZero;
  private int carry;
  private int overflowInSign;

  /** Returns the APSR. */
  int status() {
    return (negativeInSign & 1 << 31)
        | (~(zeroIfZero | -zeroIfZero) >>> 31) << 30
        | carry << 29
        | (overflowInSign >>> 31) << 28;
  }

  void setStatus(int apsr) {
    negativeInSign = apsr;
    zeroIfZero = ~apsr & 1 << 30;
    carry = apsr >>> 29 & 1;
    overflowInSign = apsr << 3;
  }

  /** Evaluates a condition code from EQ (0) to LE (13). */
  boolean holds(int condition) {
    return (CONDITIONS[condition] >>> (status() >>> 28) & 1) != 0;
  }

  private static int truthTable(int condition) {
    int table = 0;
    for (int flags = 0; flags < 16; flags++) {
      boolean negative = (flags & 8) != 0;
      boolean zero = (flags & 4) != 0;
      boolean carry = (flags & 2) != 0;
      boolean overflow = (flags & 1) != 0;
      boolean even =
          switch (condition >> 1) {
            case 0 -> zero;
            case 1 -> carry;
            case 2 -> negative;
            case 3 -> overflow;
            case 4 -> carry && !zero;
            case 5 -> negative == overflow;
            default -> negative == overflow && !zero;
          };
      // An odd code negates the one before it.
      table |= even == (condition % 2 == 0) ? 1 << flags : 0;
    }
    return table;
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

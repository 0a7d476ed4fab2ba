package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Core.PC;
import static io.github.dmatck.hardware.arm.Core.SP;

/** The Cortex-M33's wide instructions that work on ordinary registers alone. */
final class Arithmetic {
  /** No result of 32 bits: the answer for an encoding that is undefined. */
  static final long UNDEFINED = Long.MIN_VALUE;

  private final int[] general;
  private final Alu alu;
  private final Dsp dsp;
  private final MainlineControl control;

  Arithmetic(CoreRegisters registers, Alu alu, MainlineControl control) {
    general = registers.general;
    this.alu = alu;
    this.control = control;
    dsp = new Dsp(alu);
  }

  /** Tells whether an instruction is SDIV or UDIV. */
  static boolean divides(int i) {
    return (i & 0xFFD0_F0F0) == 0xFB90_F0F0;
  }

  /** Runs an instruction, or returns false with nothing done if it faults. */
  boolean run(int i) {
    int target = i >>> 8 & 15;
    if (target == SP || target == PC) {
      return false;
    }
    // Where an operand may be left out, PC stands for none.
    int a = operand(i >>> 16);
    int b = general[i & 15];
    long result =
        switch (i >>> 24) {
          case 0xEA -> pack(i, a, b);
          case 0xF2, 0xF3, 0xF6, 0xF7 -> withConstant(i, a, general[target]);
          case 0xFA -> (i & 0xF000) == 0xF000 ? withRegisters(i, a, b) : UNDEFINED;
          case 0xFB ->
              (i & 1 << 23) == 0 ? multiply(i, a, b, operand(i >>> 12)) : multiplyLong(i, a, b);
          default -> UNDEFINED;
        };
    if (result != UNDEFINED) {
      general[target] = (int) result;
    }
    return result != UNDEFINED;
  }

  private int operand(int field) {
    return (field & 15) == PC ? 0 : general[field & 15];
  }

  private long pack(int i, int a, int b) {
    int shifted = alu.shift(i >>> 4 & 2, b, WideDecoder.shiftAmount(i));
    int ownHalf = (i & 0x20) == 0 ? 0xFFFF : 0xFFFF_0000;
    return (i & 0xF0_8010) == 0xC0_0000 ? (a & ownHalf) | (shifted & ~ownHalf) : UNDEFINED;
  }

  private long withConstant(int i, int a, int old) {
    int low = WideDecoder.shiftAmount(i);
    int last = i & 31;
    int operation = i >>> 20 & 31;
    if (operation == 0b01100) {
      int joined = WideDecoder.halfwordConstant(i) << 16 | (old & 0xFFFF);
      return joined;
    } else if ((i & 0x0400_0020) != 0) {
      return UNDEFINED;
    }
    int field = (-1 >>> (31 - last)) & (-1 << low);
    return switch (operation) {
      case 0b10100 -> low + last > 31 ? UNDEFINED : a << (31 - low - last) >> (31 - last);
      case 0b11100 -> low + last > 31 ? UNDEFINED : a << (31 - low - last) >>> (31 - last);
      case 0b10110 -> low > last ? UNDEFINED : (old & ~field) | (a << low & field);
      case 0b10000, 0b10010, 0b11000, 0b11010 ->
          dsp.clamp(a, operation & 2, low, last, (operation & 8) == 0);
      default -> UNDEFINED;
    };
  }

  private long withRegisters(int i, int a, int b) {
    int first = i >>> 20 & 15;
    int second = i >>> 4 & 15;
    if (first < 8) {
      return second == 0
          ? shift(first, a, b & 0xFF)
          : second >= 8 && (second & 4) == 0
              ? extend(first, a, Integer.rotateRight(b, 8 * (second & 3)))
              : UNDEFINED;
    } else if (second < 8) {
      return dsp.inLanes(first & 7, second, a, b);
    }
    return switch (first << 4 | second) {
      case 0x88, 0x89, 0x8A, 0x8B -> dsp.addSaturating(b, a, (second & 1) != 0, (second & 2) != 0);
      case 0x98 -> Integer.reverseBytes(b);
      case 0x99 -> Integer.rotateRight(Integer.reverseBytes(b), 16);
      case 0x9A -> Integer.reverse(b);
      case 0x9B -> Integer.reverseBytes(b) >> 16;
      case 0xA8 -> dsp.select(a, b);
      case 0xB8 -> Integer.numberOfLeadingZeros(b);
      default -> UNDEFINED;
    };
  }

  private int shift(int kindAndFlags, int value, int places) {
    int flags = alu.status();
    int result =
        switch (kindAndFlags >> 1) {
          case Alu.LSL -> alu.shiftLeft(value, places);
          case Alu.LSR -> alu.shiftRight(value, places);
          case Alu.ASR -> alu.shiftRightSigned(value, places);
          default -> alu.rotateRight(value, places);
        };
    if ((kindAndFlags & 1) == 0) {
      alu.setStatus(flags);
    }
    return result;
  }

  private static long extend(int kind, int a, int b) {
    return switch (kind) {
      case 0 -> a + (short) b;
      case 1 -> a + (b & 0xFFFF);
      case 2 -> ((a >> 16) + (byte) (b >> 16)) << 16 | ((a + (byte) b) & 0xFFFF);
      case 3 -> ((a >> 16) + (b >> 16 & 0xFF)) << 16 | ((a + (b & 0xFF)) & 0xFFFF);
      case 4 -> a + (byte) b;
      case 5 -> a + (b & 0xFF);
      default -> UNDEFINED;
    };
  }

  private long multiply(int i, int a, int b, int addend) {
    int first = i >>> 20 & 7;
    int second = i >>> 4 & 15;
    if (second > (first == 1 ? 3 : first == 7 ? 0 : 1)) {
      return UNDEFINED;
    }
    long rounding = (long) second << 31;
    return switch (first) {
      case 0 -> second == 0 ? addend + a * b : addend - a * b;
      case 1 -> dsp.noteOverflow(addend + Dsp.halves(a, b, second));
      case 2, 4 -> dsp.noteOverflow(addend + Dsp.pairs(a, b, second != 0, first == 4));
      case 3 -> dsp.noteOverflow(addend + (((long) a * (short) (b >> (16 * second))) >> 16));
      case 5 -> (int) ((((long) addend << 32) + (long) a * b + rounding) >> 32);
      case 6 -> (int) ((((long) addend << 32) - (long) a * b + rounding) >> 32);
      default -> addend + Dsp.distance(a, b);
    };
  }

  /** Writes the low word itself, and returns the high one. */
  private long multiplyLong(int i, int a, int b) {
    if (divides(i)) {
      boolean signed = (i & 1 << 21) == 0;
      return b != 0
          ? (signed ? a / b : Integer.divideUnsigned(a, b))
          : control.trapsDivisionByZero() ? UNDEFINED : 0;
    }
    int lowTarget = i >>> 12 & 15;
    long low = Integer.toUnsignedLong(general[lowTarget]);
    long high = Integer.toUnsignedLong(general[i >>> 8 & 15]);
    long sum = high << 32 | low;
    long unsigned = Integer.toUnsignedLong(a) * Integer.toUnsignedLong(b);
    int operation = (i >>> 16 & 0x70) | (i >>> 4 & 15);
    long result;
    switch (operation) {
      case 0x00 -> result = (long) a * b;
      case 0x20 -> result = unsigned;
      case 0x40 -> result = sum + (long) a * b;
      case 0x48, 0x49, 0x4A, 0x4B -> result = sum + Dsp.halves(a, b, operation & 3);
      case 0x4C, 0x4D, 0x5C, 0x5D ->
          result = sum + Dsp.pairs(a, b, (operation & 1) != 0, operation > 0x50);
      case 0x60 -> result = sum + unsigned;
      case 0x66 -> result = unsigned + low + high;
      default -> {
        return UNDEFINED;
      }
    }
    if (lowTarget == SP || lowTarget == PC) {
      return UNDEFINED;
    }
    general[lowTarget] = (int) result;
    return result >> 32;
  }
}

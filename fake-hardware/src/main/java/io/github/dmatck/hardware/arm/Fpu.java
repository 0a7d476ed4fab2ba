package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.CoreRegisters.FPSCR;
import static io.github.dmatck.hardware.arm.Floats.SIGN;

/** The instructions of the FPU (M25). Each method tells whether its instruction is defined. */
final class Fpu {
  static final int WRITABLE_STATUS = 0xF7C0_009F;

  /** The conditions of VSEL: EQ, VS, GE and GT. */
  private static final int[] CONDITIONS = {0, 6, 10, 12};

  private static final int[] ROUNDINGS = {Floats.AWAY, Floats.NEAREST, Floats.UP, Floats.DOWN};

  private final int[] general;
  private final int[] singles;
  private final Alu alu;
  private final Floats floats;
  private final WideAccess access;

  Fpu(CoreRegisters registers, Alu alu, WideAccess access) {
    general = registers.general;
    singles = registers.extension;
    this.alu = alu;
    this.access = access;
    floats = new Floats(registers);
  }

  boolean run(int i) {
    if ((i & 0xEF00_0110) == 0xEE00_0000) {
      int target = single(i >>> 12, i >>> 22);
      int a = singles[single(i >>> 16, i >>> 7)];
      int b = singles[single(i, i >>> 5)];
      long result =
          (i & 1 << 28) == 0 ? compute(i, singles[target], a, b) : computeUnconditionally(i, a, b);
      singles[target] = result == Arithmetic.UNDEFINED ? singles[target] : (int) result;
      return result != Arithmetic.UNDEFINED;
    } else if ((i & 0xFF00_0010) == 0xEE00_0010) {
      return moveWord(i);
    } else if ((i & 0xFFE0_00D0) == 0xEC40_0010) {
      int first = first(i, i, i >>> 5);
      return first < 31
          && isOrdinary(i >>> 12)
          && isOrdinary(i >>> 16)
          && move(i, i >>> 12, first)
          && move(i, i >>> 16, first + 1);
    }
    return (i & 0xFE00_0000) == 0xEC00_0000 && loadOrStore(i);
  }

  private long compute(int i, int old, int a, int b) {
    int negation = (i & 0x40) != 0 ? SIGN : 0;
    return switch ((i >>> 21 & 4) | (i >>> 20 & 3)) {
      case 0 -> floats.add(old, floats.multiply(a, b) ^ negation);
      case 1 -> floats.add(old ^ SIGN, floats.multiply(a, b) ^ negation);
      case 2 -> floats.multiply(a, b) ^ negation;
      case 3 -> negation == 0 ? floats.add(a, b) : floats.subtract(a, b);
      case 4 -> negation == 0 ? floats.divide(a, b) : Arithmetic.UNDEFINED;
      case 5 -> floats.fuse(old ^ SIGN, a ^ negation, b);
      case 6 -> floats.fuse(old, a ^ negation, b);
      default -> negation == 0 ? constant(i) : withOneOperand(i, old, b);
    };
  }

  private static long constant(int i) {
    int bits = (i >>> 12 & 0xF0) | (i & 15);
    return (i & 0xA0) != 0
        ? Arithmetic.UNDEFINED
        : (bits & 0x80) << 24
            | ((bits & 0x40) == 0 ? 0x4000_0000 : 0x3E00_0000)
            | (bits & 0x3F) << 19;
  }

  private long withOneOperand(int i, int old, int b) {
    boolean variant = (i & 0x80) != 0;
    boolean isOdd = (i & 1 << 16) != 0;
    int half = variant ? 16 : 0;
    return switch (i >>> 16 & 15) {
      case 0 -> variant ? b & ~SIGN : b;
      case 1 -> variant ? floats.root(b) : b ^ SIGN;
      case 2 -> floats.fromHalf(b >>> half);
      case 3 -> (old & ~(0xFFFF << half)) | floats.toHalf(b) << half;
      case 4, 5 -> {
        floats.compare(old, isOdd ? 0 : b, variant);
        yield old;
      }
      case 6 -> floats.toWhole(b, variant ? Floats.TO_ZERO : floats.rounding(), false);
      case 7 -> variant ? Arithmetic.UNDEFINED : floats.toWhole(b, floats.rounding(), true);
      case 8 -> floats.fromFixed(variant ? b : Integer.toUnsignedLong(b), 0, floats.rounding());
      case 9 -> Arithmetic.UNDEFINED;
      case 12, 13 ->
          floats.toFixed(b, Integer.SIZE, 0, isOdd, variant ? Floats.TO_ZERO : floats.rounding());
      default -> convertFixed(i, old, variant ? 32 : 16, !isOdd);
    };
  }

  private long convertFixed(int i, int value, int bits, boolean signed) {
    int fractionBits = bits - single(i, i >>> 5);
    long top = (long) value << -bits;
    return fractionBits < 0
        ? Arithmetic.UNDEFINED
        : (i & 1 << 18) != 0
            ? floats.toFixed(value, bits, fractionBits, signed, Floats.TO_ZERO)
            : floats.fromFixed(signed ? top >> -bits : top >>> -bits, fractionBits, Floats.NEAREST);
  }

  private long computeUnconditionally(int i, int a, int b) {
    if ((i & 0x80_0040) == 0) {
      return alu.holds(CONDITIONS[i >>> 20 & 3]) ? a : b;
    } else if ((i & 0xB0_0000) == 0x80_0000) {
      return floats.extreme(a, b, (i & 0x40) != 0);
    } else if ((i & 0xBC_00C0) == 0xB8_0040) {
      return floats.toWhole(b, ROUNDINGS[i >>> 16 & 3], false);
    }
    return (i & 0xBC_0040) == 0xBC_0040
        ? floats.toFixed(b, Integer.SIZE, 0, (i & 0x80) != 0, ROUNDINGS[i >>> 16 & 3])
        : Arithmetic.UNDEFINED;
  }

  private boolean moveWord(int i) {
    if ((i & 0xFF_FFFF) == 0xF1_FA10) {
      alu.setStatus(singles[FPSCR]);
      return true;
    } else if (!isOrdinary(i >>> 12) || (i & 0x6F) != 0) {
      return false;
    } else if ((i & 0xEF_0180) == 0xE1_0000) {
      move(i, i >>> 12, FPSCR);
      singles[FPSCR] &= WRITABLE_STATUS;
      return true;
    } else if ((i & 0x100) != 0) {
      return (i & 0xC0_0080) == 0 && move(i, i >>> 12, single(i >>> 16, i >>> 21));
    }
    return (i & 0xE0_0000) == 0 && move(i, i >>> 12, single(i >>> 16, i >>> 7));
  }

  private boolean move(int i, int register, int single) {
    if ((i & 1 << 20) != 0) {
      general[register & 15] = singles[single];
    } else {
      singles[single] = general[register & 15];
    }
    return true;
  }

  private boolean loadOrStore(int i) {
    int first = first(i, i >>> 12, i >>> 22);
    int isDouble = i >>> 8 & 1;
    boolean before = (i & 1 << 24) != 0;
    boolean upwards = (i & 1 << 23) != 0;
    boolean isList = !before || (i & 1 << 21) != 0;
    int count = isList ? i & 0xFF & ~isDouble : 1 + isDouble;
    if (count == 0
        || first + count > 32
        || (isList && (before == upwards || (i >>> 16 & 15) == Core.PC))) {
      return false;
    }
    int moved = access.base(i) + (upwards ? 4 : -4) * (i & 0xFF);
    access.moveWords(
        i, before ? moved : access.base(i), moved, singles, ((1L << count) - 1) << first);
    return true;
  }

  /** Returns the first single of a register that may be a double. */
  private static int first(int i, int field, int bit) {
    return (i & 0x100) == 0 ? single(field, bit) : single(field, 0) + 32 * (bit & 1);
  }

  private static int single(int field, int bit) {
    return (field & 15) << 1 | (bit & 1);
  }

  private static boolean isOrdinary(int field) {
    return (field & 15) != Core.SP && (field & 15) != Core.PC;
  }
}

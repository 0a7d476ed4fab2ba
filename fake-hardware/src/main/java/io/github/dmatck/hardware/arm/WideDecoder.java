package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Core.PC;
import static io.github.dmatck.hardware.arm.Core.SP;
import static io.github.dmatck.hardware.arm.CoreRegisters.ZERO;

import io.github.dmatck.hardware.sim.Bus;

/** Brings the Cortex-M33's commonest instructions of 32 bits into the {@link Decoder}'s form. */
final class WideDecoder {
  /** The condition of a branch that has none. */
  static final int ALWAYS = 14;

  // The mode of an access. Its lowest two bits are the logarithm of the size.
  static final int SIGNED = 1 << 2;
  static final int STORES = 1 << 3;
  static final int INDEX_SHIFT = 4;
  static final int MOVES_AFTER = 1 << 6;
  static final int WRITES_BACK = 1 << 7;

  private static final int NOP = 0xF3AF_8000;
  private static final int PACK = 6;

  private WideDecoder() {}

  /** Takes the instruction with its first halfword on top. What is undefined stays as it is. */
  static long decode(Bus bus, int address, int i) {
    int pc = (address + CoreRegisters.PREFETCH) & ~3;
    if ((i & 0xF800_8000) == 0xF000_8000) {
      return branch(i);
    } else if ((i & 0xFA00_8000) == 0xF000_0000) {
      return withModifiedConstant(i);
    } else if ((i & 0xFA00_8000) == 0xF200_0000) {
      return withPlainConstant(i, pc);
    } else if ((i & 0xFE00_8000) == 0xEA00_0000 && (i >>> 21 & 15) != PACK) {
      return compute(i, i & 15, i >>> 4 & 3, shiftAmount(i), 0);
    } else if ((i & 0xFE00_0000) == 0xF800_0000) {
      return access(bus, address, pc, i);
    }
    return whole((i & 0xEE00_0000) == 0xEA00_0000 ? Opcode.ARITHMETIC : Opcode.WIDE, i);
  }

  /** Returns the five bits that say how far a register is shifted, or where a field begins. */
  static int shiftAmount(int i) {
    return (i >>> 10 & 0x1C) | (i >>> 6 & 3);
  }

  /** Returns the constant of MOVW or MOVT. */
  static int halfwordConstant(int i) {
    return (i >>> 4 & 0xF000) | twelveBits(i);
  }

  private static int twelveBits(int i) {
    return (i >>> 15 & 0x800) | (i >>> 4 & 0x700) | (i & 0xFF);
  }

  private static long branch(int i) {
    int condition = i >>> 22 & 15;
    if ((i & 0x5000) == 0x1000) {
      return form(Opcode.FAR_BRANCH, ALWAYS, ZERO, ZERO, 0, Decoder.callOffset(i >>> 16, i));
    } else if ((i & 0x5000) != 0 || condition >= ALWAYS) {
      return whole(Opcode.WIDE, i);
    }
    int offset =
        (i << 5 >> 31) << 20
            | (i & 0x800) << 8
            | (i & 0x2000) << 5
            | (i >>> 4 & 0x3_F000)
            | (i & 0x7FF) << 1;
    return form(Opcode.FAR_BRANCH, condition, ZERO, ZERO, 0, offset);
  }

  /** A constant that is rotated sets the carry as a rotated register does. */
  private static long withModifiedConstant(int i) {
    int bits = twelveBits(i);
    if (bits >= 0x400) {
      return compute(i, ZERO, Alu.ROR, bits >>> 7, 0x80 | (bits & 0x7F));
    }
    int pattern =
        switch (bits >>> 8) {
          case 0 -> 1;
          case 1 -> 0x0001_0001;
          case 2 -> 0x0100_0100;
          default -> 0x0101_0101;
        };
    return compute(i, ZERO, Alu.LSL, 0, (bits & 0xFF) * pattern);
  }

  private static long compute(int i, int second, int shift, int amount, int constant) {
    int operation = i >>> 21 & 15;
    int first = i >>> 16 & 15;
    int target = i >>> 8 & 15;
    boolean setsFlags = (i & 1 << 20) != 0;
    boolean isMove = first == PC && (operation == Alu.ORR || operation == Alu.ORN);
    boolean isTest = setsFlags && (Alu.TESTS >> operation & 1) != 0;
    if ((Alu.OPERATIONS >> operation & 1) == 0
        || second == PC
        || (first == PC && !isMove)
        || (target == PC && !isTest)) {
      return whole(Opcode.WIDE, i);
    }
    int mode = operation | shift << 4 | amount << 6 | (setsFlags ? Alu.SETS_FLAGS : 0);
    return computation(target, isMove ? ZERO : first, second, mode, constant);
  }

  private static long withPlainConstant(int i, int pc) {
    int first = i >>> 16 & 15;
    int target = i >>> 8 & 15;
    int operation = i >>> 20 & 31;
    if (target == PC || (operation != 0 && operation != 0b01010 && operation != 0b00100)) {
      return whole(Opcode.ARITHMETIC, i);
    } else if (operation == 0b00100) {
      return computation(target, ZERO, ZERO, Alu.ADD, halfwordConstant(i));
    }
    int constant = operation == 0 ? twelveBits(i) : -twelveBits(i);
    return first == PC
        ? computation(target, ZERO, ZERO, Alu.ADD, pc + constant)
        : computation(target, first, ZERO, Alu.ADD, constant);
  }

  private static long computation(int target, int first, int second, int mode, int constant) {
    return form(
        target == SP ? Opcode.COMPUTE_SP : Opcode.COMPUTE, target, first, second, mode, constant);
  }

  private static long access(Bus bus, int address, int pc, int i) {
    int size = i >>> 21 & 3;
    int base = i >>> 16 & 15;
    int target = i >>> 12 & 15;
    boolean stores = (i & 1 << 20) == 0;
    boolean signed = (i & 1 << 24) != 0;
    int mode = size | (signed ? SIGNED : 0) | (stores ? STORES : 0);
    int index = ZERO;
    int offset = i & 0xFFF;
    boolean isDefined =
        size < 3 && !(signed && (stores || size == 2)) && !(stores && (base == PC || target == PC));
    if (base == PC) {
      base = ZERO;
      offset = (i & 1 << 23) != 0 ? pc + offset : pc - offset;
    } else if ((i & 0x80_0FC0) == 0) {
      index = i & 15;
      offset = 0;
      mode |= (i >>> 4 & 3) << INDEX_SHIFT;
    } else if ((i & 1 << 23) == 0) {
      isDefined &= (i & 0x800) != 0 && (i & 0x500) != 0;
      offset = (i & 0x200) != 0 ? i & 0xFF : -(i & 0xFF);
      mode |= ((i & 0x400) == 0 ? MOVES_AFTER : 0) | ((i & 0x100) != 0 ? WRITES_BACK : 0);
    }
    if (!isDefined || index == PC) {
      return whole(Opcode.WIDE, i);
    } else if (target == PC && size < 2) {
      // A hint to preload.
      return whole(Opcode.WIDE, NOP);
    }
    boolean isPlain =
        size == 2 && target != PC && target != SP && !(base == SP && (mode & WRITES_BACK) != 0);
    if (isPlain
        && base == ZERO
        && offset % 4 == 0
        && bus.map().isFlash(address)
        && bus.map().isFlash(offset)) {
      return computation(target, ZERO, ZERO, Alu.ADD, bus.peek(offset));
    }
    return form(isPlain ? Opcode.ACCESS_WORD : Opcode.ACCESS, target, base, index, mode, offset);
  }

  private static long whole(int opcode, int i) {
    return form(opcode, 0, ZERO, ZERO, 0, i);
  }

  private static long form(int opcode, int target, int first, int second, int mode, int extra) {
    return Decoder.widen(Decoder.withRegister(opcode, target, first, second) | mode << 20, extra);
  }
}

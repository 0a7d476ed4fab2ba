package io.github.dmatck.hardware.arm;

import static io.github.dmatck.hardware.arm.Core.PC;
import static io.github.dmatck.hardware.arm.Core.SP;
import static io.github.dmatck.hardware.arm.CoreRegisters.ZERO;

import io.github.dmatck.hardware.sim.Bus;

/**
 * Brings every instruction into one form, packed in a long. Its low half is an {@link Opcode}, a
 * target register, and two operands: a register, and a register plus a constant. Its high half is
 * for what a wide instruction has more.
 */
final class Decoder {
  private static final int[] DATA_PROCESSING = {
    Opcode.AND, Opcode.EOR, Opcode.LSL, Opcode.LSR, Opcode.ASR, Opcode.ADC, Opcode.SBC, Opcode.ROR,
    Opcode.TST, Opcode.SUB, Opcode.CMP, Opcode.CMN, Opcode.ORR, Opcode.MUL, Opcode.BIC, Opcode.MVN
  };
  private static final int[] REGISTER_OFFSET = {
    Opcode.STORE32, Opcode.STORE16, Opcode.STORE8, Opcode.LDRSB,
    Opcode.LOAD32, Opcode.LOAD16, Opcode.LOAD8, Opcode.LDRSH
  };
  private static final int[] EXTEND = {Opcode.SXTH, Opcode.SXTB, Opcode.UXTH, Opcode.UXTB};

  /** The third encoding is undefined. */
  private static final int[] REVERSE = {Opcode.REV, Opcode.REV16, 0, Opcode.REVSH};

  private Decoder() {}

  /** Returns the instruction at an address, which is never 0. */
  static long decode(Processor processor, Bus bus, int address) {
    int first = bus.fetch16(address);
    int decoded = processor.isMainline() ? translateForMainline(first) : translate(first);
    if (opcode(decoded) == Opcode.WIDE) {
      int second = bus.fetch16(address + 2);
      if ((first & 0xF800) == 0xF000 && (second & 0xD000) == 0xD000) {
        return widen(withConstant(Opcode.CALL, PC, ZERO, 0), callOffset(first, second));
      }
      return processor.isMainline()
          ? WideDecoder.decode(bus, address, first << 16 | second)
          : widen(decoded, first << 16 | second);
    } else if (opcode(decoded) == Opcode.LITERAL) {
      int offset = constant(decoded) - (address & 2);
      int literal = address + CoreRegisters.PREFETCH + offset;
      // Only a write to the flash, which voids all of its code, can change one that is not in RAM.
      if (bus.map().isFlash(address) && bus.map().isFlash(literal)) {
        return widen(decoded, bus.peek(literal));
      }
      decoded = withConstant(Opcode.LOAD32, target(decoded), PC, offset);
    }
    boolean readsPc =
        first(decoded, CoreRegisters.SLOTS - 1) == PC
            || second(decoded, CoreRegisters.SLOTS - 1) == PC;
    return readsPc ? widen(withConstant(Opcode.WITH_PC, 0, ZERO, 0), decoded) : widen(decoded, 0);
  }

  /**
   * Returns a {@link Opcode#WIDE} as it was, a call's offset, a literal, or what a WITH_PC wraps.
   */
  static int extra(long decoded) {
    return (int) (decoded >>> 32);
  }

  static int opcode(int decoded) {
    return decoded & 0x3F;
  }

  static int target(int decoded) {
    return decoded >>> 6 & 0xF;
  }

  static int first(int decoded, int mask) {
    return decoded >>> 10 & mask;
  }

  static int second(int decoded, int mask) {
    return decoded >>> 15 & mask;
  }

  static int constant(int decoded) {
    return decoded >> 20;
  }

  /** Returns an instruction that has no operands, as it was before decoding. */
  static int halfword(int decoded) {
    return target(decoded) << 12 | decoded >>> 20;
  }

  /** Where J1 or J2 is 0, bit 23 or 22 of a BL's offset is the opposite of its sign. */
  static int callOffset(int first, int second) {
    int sign = first << 21 >> 31;
    int flips = (~second & 0x2000) << 10 | (~second & 0x800) << 11;
    return (sign << 22 ^ flips) | (first & 0x3FF) << 12 | (second & 0x7FF) << 1;
  }

  static long widen(int decoded, int extra) {
    return (long) extra << 32 | Integer.toUnsignedLong(decoded);
  }

  private static int translateForMainline(int i) {
    if ((i & 0xF500) == 0xB100) {
      return withConstant(
          Opcode.BRANCH_IF_ZERO, i >>> 11 & 1, i & 7, (i >>> 3 & 0x40) | (i >>> 2 & 0x3E));
    }
    return i >>> 8 == 0xBF && (i & 0xF) != 0
        ? withConstant(Opcode.IF_THEN, 0, ZERO, i & 0xFF)
        : translate(i);
  }

  private static int translate(int i) {
    int low = i & 7;
    int middle = i >>> 3 & 7;
    int upper = i >>> 8 & 7;
    int imm5 = i >>> 6 & 0x1F;
    int imm8 = i & 0xFF;
    int rightShift = imm5 == 0 ? 32 : imm5;
    return switch (i >>> 11) {
      case 0b00000 -> withConstant(imm5 == 0 ? Opcode.ORR : Opcode.LSL, low, middle, imm5);
      case 0b00001 -> withConstant(Opcode.LSR, low, middle, rightShift);
      case 0b00010 -> withConstant(Opcode.ASR, low, middle, rightShift);
      case 0b00011 -> addOrSubtract(i, low, middle);
      case 0b00100 -> withConstant(Opcode.ORR, upper, ZERO, imm8); // MOVS
      case 0b00101 -> withConstant(Opcode.CMP, upper, upper, imm8);
      case 0b00110 -> withConstant(Opcode.ADD, upper, upper, imm8);
      case 0b00111 -> withConstant(Opcode.SUB, upper, upper, imm8);
      case 0b01000 -> (i & 0x400) == 0 ? dataProcessing(i, low, middle) : anyRegisters(i);
      case 0b01001 -> withConstant(Opcode.LITERAL, upper, PC, 4 * imm8);
      case 0b01010, 0b01011 -> withRegister(REGISTER_OFFSET[i >>> 9 & 7], low, middle, imm5 & 7);
      case 0b01100 -> withConstant(Opcode.STORE32, low, middle, 4 * imm5);
      case 0b01101 -> withConstant(Opcode.LOAD32, low, middle, 4 * imm5);
      case 0b01110 -> withConstant(Opcode.STORE8, low, middle, imm5);
      case 0b01111 -> withConstant(Opcode.LOAD8, low, middle, imm5);
      case 0b10000 -> withConstant(Opcode.STORE16, low, middle, 2 * imm5);
      case 0b10001 -> withConstant(Opcode.LOAD16, low, middle, 2 * imm5);
      case 0b10010 -> withConstant(Opcode.STORE32, upper, SP, 4 * imm8);
      case 0b10011 -> withConstant(Opcode.LOAD32, upper, SP, 4 * imm8);
      case 0b10100 -> withConstant(Opcode.ADR, upper, PC, 4 * imm8);
      case 0b10101 -> withConstant(Opcode.MOVE, upper, SP, 4 * imm8);
      case 0b10110, 0b10111 -> miscellaneous(i, low, middle);
      case 0b11000 -> withConstant(Opcode.STM, upper, ZERO, imm8);
      case 0b11001 -> withConstant(Opcode.LDM, upper, ZERO, imm8);
      case 0b11010, 0b11011 -> conditionalBranch(i, i >>> 8 & 0xF);
      case 0b11100 -> withConstant(Opcode.BRANCH, PC, ZERO, i << 21 >> 20);
      default -> alone(Opcode.WIDE, i);
    };
  }

  private static int addOrSubtract(int i, int target, int first) {
    int opcode = (i & 0x200) == 0 ? Opcode.ADD : Opcode.SUB;
    int second = i >>> 6 & 7;
    return (i & 0x400) == 0
        ? withRegister(opcode, target, first, second)
        : withConstant(opcode, target, first, second);
  }

  private static int dataProcessing(int i, int target, int second) {
    int opcode = DATA_PROCESSING[i >>> 6 & 0xF];
    // The only subtraction here is RSB, from zero.
    return withRegister(opcode, target, opcode == Opcode.SUB ? ZERO : target, second);
  }

  private static int anyRegisters(int i) {
    int target = (i >>> 4 & 8) | (i & 7);
    int source = i >>> 3 & 0xF;
    int move = target == SP ? Opcode.MOVE_SP : target == PC ? Opcode.JUMP : Opcode.MOVE;
    int branch = (i & 0x80) == 0 ? Opcode.BX : Opcode.BLX;
    return switch (i >>> 8 & 3) {
      case 0 -> withRegister(move, target, target, source);
      case 1 -> withRegister(Opcode.CMP, target, target, source);
      case 2 -> withRegister(move, target, ZERO, source);
      default -> (i & 7) == 0 ? withConstant(branch, PC, source, 0) : alone(Opcode.OTHER, i);
    };
  }

  private static int miscellaneous(int i, int target, int source) {
    int frame = 4 * (i & 0x7F);
    return switch (i >>> 8 & 0xF) {
      case 0b0000 -> withConstant(Opcode.MOVE_SP, SP, SP, (i & 0x80) == 0 ? frame : -frame);
      case 0b0010 -> withConstant(EXTEND[i >>> 6 & 3], target, source, 0);
      case 0b0100, 0b0101 -> alone(Opcode.PUSH, i);
      case 0b1010 ->
          (i >>> 6 & 3) == 2
              ? alone(Opcode.OTHER, i)
              : withConstant(REVERSE[i >>> 6 & 3], target, source, 0);
      case 0b1100, 0b1101 -> alone(Opcode.POP, i);
      default -> alone(Opcode.OTHER, i);
    };
  }

  private static int conditionalBranch(int i, int condition) {
    return condition < 14
        ? withConstant(Opcode.BRANCH_IF, condition, ZERO, 2 * (byte) i)
        : alone(Opcode.OTHER, i);
  }

  /** Keeps the instruction itself in the places of the target and the constant. */
  private static int alone(int opcode, int i) {
    return withConstant(opcode, i >>> 12, ZERO, i & 0xFFF);
  }

  private static int withConstant(int opcode, int target, int first, int constant) {
    return withRegister(opcode, target, first, ZERO) | constant << 20;
  }

  static int withRegister(int opcode, int target, int first, int second) {
    return opcode | target << 6 | first << 10 | second << 15;
  }
}

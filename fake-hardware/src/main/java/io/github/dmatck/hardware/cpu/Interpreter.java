package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Clock;

/**
 * The fetch, decode and execute loop. It caches nothing about an address, so code may be patched at
 * any time. Operands are read from the instruction {@code i} by the helpers at the end.
 */
final class Interpreter {
  private final Registers registers;
  private final Alu alu;
  private final MemoryAccess memory;
  private final SystemInstructions system;
  private final Clock clock;

  Interpreter(
      Registers registers, Alu alu, MemoryAccess memory, SystemInstructions system, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.system = system;
    this.clock = clock;
  }

  /**
   * Runs up to the first instruction boundary at which an exception is due, or at which control
   * passes to the host window or to an EXC_RETURN value. Returns the address that is next to run.
   */
  int run() {
    int address = registers.next();
    while (!clock.isExceptionDue() && !Core.isExit(address)) {
      int instruction = memory.fetch(address);
      registers.begin(address, 2);
      clock.tick(execute(instruction));
      address = registers.next();
    }
    return address;
  }

  /** Returns the instruction's cycles, without those of its data accesses. */
  private int execute(int i) {
    int[] r = registers.general;
    int d = i & 7;
    int m = i >>> 3 & 7;
    switch (Opcode.of(i)) {
      case Opcode.LSL_IMMEDIATE -> r[d] = alu.shiftLeft(r[m], imm5(i));
      case Opcode.LSR_IMMEDIATE -> r[d] = alu.shiftRight(r[m], rightShift(i));
      case Opcode.ASR_IMMEDIATE -> r[d] = alu.shiftRightSigned(r[m], rightShift(i));
      case Opcode.ADD_REGISTER -> r[d] = alu.add(r[m], r[third(i)]);
      case Opcode.SUB_REGISTER -> r[d] = alu.subtract(r[m], r[third(i)]);
      case Opcode.ADD_IMM3 -> r[d] = alu.add(r[m], third(i));
      case Opcode.SUB_IMM3 -> r[d] = alu.subtract(r[m], third(i));
      case Opcode.MOV_IMM8 -> r[upper(i)] = alu.test(imm8(i));
      case Opcode.CMP_IMM8 -> alu.subtract(r[upper(i)], imm8(i));
      case Opcode.ADD_IMM8 -> r[upper(i)] = alu.add(r[upper(i)], imm8(i));
      case Opcode.SUB_IMM8 -> r[upper(i)] = alu.subtract(r[upper(i)], imm8(i));

      case Opcode.AND -> r[d] = alu.test(r[d] & r[m]);
      case Opcode.EOR -> r[d] = alu.test(r[d] ^ r[m]);
      case Opcode.LSL -> r[d] = alu.shiftLeft(r[d], r[m] & 0xFF);
      case Opcode.LSR -> r[d] = alu.shiftRight(r[d], r[m] & 0xFF);
      case Opcode.ASR -> r[d] = alu.shiftRightSigned(r[d], r[m] & 0xFF);
      case Opcode.ADC -> r[d] = alu.addWithCarry(r[d], r[m]);
      case Opcode.SBC -> r[d] = alu.subtractWithCarry(r[d], r[m]);
      case Opcode.ROR -> r[d] = alu.rotateRight(r[d], r[m] & 0xFF);
      case Opcode.TST -> alu.test(r[d] & r[m]);
      case Opcode.RSB -> r[d] = alu.subtract(0, r[m]);
      case Opcode.CMP -> alu.subtract(r[d], r[m]);
      case Opcode.CMN -> alu.add(r[d], r[m]);
      case Opcode.ORR -> r[d] = alu.test(r[d] | r[m]);
      case Opcode.MUL -> r[d] = alu.test(r[d] * r[m]);
      case Opcode.BIC -> r[d] = alu.test(r[d] & ~r[m]);
      case Opcode.MVN -> r[d] = alu.test(~r[m]);

      case Opcode.SXTH -> r[d] = (short) r[m];
      case Opcode.SXTB -> r[d] = (byte) r[m];
      case Opcode.UXTH -> r[d] = r[m] & 0xFFFF;
      case Opcode.UXTB -> r[d] = r[m] & 0xFF;
      case Opcode.REV -> r[d] = Integer.reverseBytes(r[m]);
      case Opcode.REV16 -> r[d] = Integer.rotateRight(Integer.reverseBytes(r[m]), 16);
      case Opcode.REVSH -> r[d] = Integer.reverseBytes(r[m]) >> 16;

      case Opcode.STR_REGISTER -> memory.store32(r[m] + r[third(i)], r[d]);
      case Opcode.STRH_REGISTER -> memory.store16(r[m] + r[third(i)], r[d]);
      case Opcode.STRB_REGISTER -> memory.store8(r[m] + r[third(i)], r[d]);
      case Opcode.LDRSB_REGISTER -> r[d] = (byte) memory.load8(r[m] + r[third(i)]);
      case Opcode.LDR_REGISTER -> r[d] = memory.load32(r[m] + r[third(i)]);
      case Opcode.LDRH_REGISTER -> r[d] = memory.load16(r[m] + r[third(i)]);
      case Opcode.LDRB_REGISTER -> r[d] = memory.load8(r[m] + r[third(i)]);
      case Opcode.LDRSH_REGISTER -> r[d] = (short) memory.load16(r[m] + r[third(i)]);
      case Opcode.STR_IMMEDIATE -> memory.store32(r[m] + 4 * imm5(i), r[d]);
      case Opcode.LDR_IMMEDIATE -> r[d] = memory.load32(r[m] + 4 * imm5(i));
      case Opcode.STRB_IMMEDIATE -> memory.store8(r[m] + imm5(i), r[d]);
      case Opcode.LDRB_IMMEDIATE -> r[d] = memory.load8(r[m] + imm5(i));
      case Opcode.STRH_IMMEDIATE -> memory.store16(r[m] + 2 * imm5(i), r[d]);
      case Opcode.LDRH_IMMEDIATE -> r[d] = memory.load16(r[m] + 2 * imm5(i));
      case Opcode.STR_STACK -> memory.store32(registers.sp() + 4 * imm8(i), r[upper(i)]);
      case Opcode.LDR_STACK -> r[upper(i)] = memory.load32(registers.sp() + 4 * imm8(i));
      case Opcode.LDR_LITERAL -> r[upper(i)] = memory.load32(registers.alignedPc() + 4 * imm8(i));
      case Opcode.PUSH -> memory.push(i);
      case Opcode.POP -> memory.pop(i);
      case Opcode.STM -> memory.storeMultiple(upper(i), i);
      case Opcode.LDM -> memory.loadMultiple(upper(i), i);

      case Opcode.ADR -> r[upper(i)] = registers.alignedPc() + 4 * imm8(i);
      case Opcode.ADD_FROM_SP -> r[upper(i)] = registers.sp() + 4 * imm8(i);
      case Opcode.ADD_SP -> registers.setSp(registers.sp() + 4 * (i & 0x7F));
      case Opcode.SUB_SP -> registers.setSp(registers.sp() - 4 * (i & 0x7F));
      case Opcode.CMP_HIGH -> alu.subtract(registers.read(highTarget(i)), highSource(i));
      case Opcode.ADD_HIGH -> {
        return move(highTarget(i), registers.read(highTarget(i)) + highSource(i));
      }
      case Opcode.MOV_HIGH -> {
        return move(highTarget(i), highSource(i));
      }

      case Opcode.BEQ -> {
        return branchIf(alu.zero(), i);
      }
      case Opcode.BNE -> {
        return branchIf(!alu.zero(), i);
      }
      case Opcode.B_CONDITIONAL -> {
        return branchIf(alu.holds(i >>> 8 & 0xF), i);
      }
      case Opcode.B -> {
        return move(Core.PC, registers.pc() + (i << 21 >> 20));
      }
      case Opcode.BX_BLX -> {
        return branchToRegister(i);
      }
      case Opcode.WIDE -> {
        return executeWide(i);
      }
      default -> {
        return system.runNarrow(i);
      }
    }
    return 1;
  }

  private int move(int register, int value) {
    registers.write(register, value);
    return register == Core.PC ? 2 : 1;
  }

  private int branchIf(boolean taken, int i) {
    if (!taken) {
      return 1;
    }
    registers.jump(registers.pc() + 2 * (byte) i);
    return 2;
  }

  private int branchToRegister(int i) {
    if ((i & 7) != 0) {
      throw Faults.undefined(i, registers.current());
    }
    int target = highSource(i);
    if ((i & 0x80) != 0) {
      registers.link();
    }
    registers.exchange(target);
    return 2;
  }

  private int executeWide(int first) {
    int second = memory.fetch(registers.next());
    registers.begin(registers.current(), 4);
    if ((first & 0xF800) != 0xF000 || (second & 0xD000) != 0xD000) {
      return system.runWide(first << 16 | second);
    }
    // BL. Where J1 or J2 is 0, bit 23 or 22 of the offset is the opposite of its sign.
    int sign = first << 21 >> 31;
    int flips = (~second & 0x2000) << 10 | (~second & 0x800) << 11;
    int offset = (sign << 22 ^ flips) | (first & 0x3FF) << 12 | (second & 0x7FF) << 1;
    registers.link();
    registers.jump(registers.pc() + offset);
    return 3;
  }

  private int highSource(int i) {
    return registers.read(i >>> 3 & 0xF);
  }

  private static int highTarget(int i) {
    return (i >>> 4 & 8) | (i & 7);
  }

  private static int third(int i) {
    return i >>> 6 & 7;
  }

  private static int upper(int i) {
    return i >>> 8 & 7;
  }

  private static int imm5(int i) {
    return i >>> 6 & 0x1F;
  }

  private static int imm8(int i) {
    return i & 0xFF;
  }

  /** A right shift by 32 is encoded as 0. */
  private static int rightShift(int i) {
    return ((imm5(i) - 1) & 0x1F) + 1;
  }
}

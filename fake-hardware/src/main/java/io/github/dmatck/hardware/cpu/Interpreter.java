package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Halt;

/**
 * The fetch and execute loop. It caches nothing about an address, so code may be patched at any
 * time. Devices may lag behind it, but catch up before anything that they could notice.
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
    memory.forgetPolls();
    registers.refreshSp();
    try {
      loop();
    } catch (Halt halt) {
      if (halt.reason() == Halt.Reason.FAULT) {
        memory.sync();
      }
      throw halt;
    }
    memory.sync();
    return registers.next();
  }

  /** Runs the common instructions in place, since a call would cost more than most of them. */
  private void loop() {
    int[] r = registers.general;
    int next = registers.next();
    while (!clock.isExceptionDue() && !Core.isExit(next)) {
      int halfword = memory.fetch(next);
      registers.begin(next, 2);
      registers.instructions++;
      next += 2;
      int decoded = Decoder.decode(halfword);
      int opcode = Decoder.opcode(decoded);
      int d = Decoder.target(decoded);
      int a = r[Decoder.first(decoded)];
      int b = r[Decoder.second(decoded)] + Decoder.constant(decoded);
      // Data accesses add their own.
      int cycles = 1;
      switch (opcode) {
        case Opcode.LOAD8, Opcode.LOAD16, Opcode.LOAD32 ->
            r[d] = memory.load(a + b, Opcode.sizeOfAccess(opcode));
        case Opcode.STORE8, Opcode.STORE16, Opcode.STORE32 ->
            memory.store(a + b, Opcode.sizeOfAccess(opcode), r[d]);
        case Opcode.LDR_LITERAL -> r[d] = memory.loadLiteral((a & ~3) + b);

        case Opcode.ADD -> r[d] = alu.add(a, b);
        case Opcode.SUB -> r[d] = alu.subtract(a, b);
        case Opcode.CMP -> alu.subtract(a, b);
        case Opcode.MUL -> r[d] = alu.test(a * b);
        case Opcode.AND -> r[d] = alu.test(a & b);
        case Opcode.ORR -> r[d] = alu.test(a | b);
        case Opcode.EOR -> r[d] = alu.test(a ^ b);
        case Opcode.BIC -> r[d] = alu.test(a & ~b);
        case Opcode.MVN -> r[d] = alu.test(~b);
        case Opcode.TST -> alu.test(a & b);
        case Opcode.LSL -> r[d] = alu.shiftLeft(a, b & 0xFF);
        case Opcode.LSR -> r[d] = alu.shiftRight(a, b & 0xFF);
        case Opcode.ASR -> r[d] = alu.shiftRightSigned(a, b & 0xFF);

        case Opcode.MOVE -> r[d] = a + b;
        case Opcode.UXTH -> r[d] = a & 0xFFFF;
        case Opcode.UXTB -> r[d] = a & 0xFF;

        case Opcode.JUMP -> {
          next = registers.jump(a + b);
          cycles = 2;
        }
        case Opcode.BRANCH_IF -> {
          if (alu.holds(d)) {
            next = registers.jump(a + b);
            cycles = 2;
          }
        }
        case Opcode.BX -> {
          next = registers.exchange(a);
          cycles = 2;
        }
        case Opcode.BLX -> {
          registers.link();
          next = registers.exchange(a);
          cycles = 2;
        }
        default -> {
          cycles = executeRare(opcode, halfword, d, a, b);
          next = registers.next();
        }
      }
      clock.spend(cycles);
    }
  }

  /** Apart from the loop, which must stay small enough for the JIT to inline all that it calls. */
  private int executeRare(int opcode, int halfword, int d, int a, int b) {
    int[] r = registers.general;
    switch (opcode) {
      case Opcode.LDRSB -> r[d] = (byte) memory.load(a + b, 1);
      case Opcode.LDRSH -> r[d] = (short) memory.load(a + b, 2);
      case Opcode.PUSH -> memory.push(halfword);
      case Opcode.POP -> memory.pop(halfword);
      case Opcode.STM -> memory.storeMultiple(d, halfword);
      case Opcode.LDM -> memory.loadMultiple(d, halfword);
      case Opcode.MOVE_SP -> memory.moveSp(a + b);
      case Opcode.ADC -> r[d] = alu.addWithCarry(a, b);
      case Opcode.SBC -> r[d] = alu.subtractWithCarry(a, b);
      case Opcode.CMN -> alu.add(a, b);
      case Opcode.ROR -> r[d] = alu.rotateRight(a, b & 0xFF);
      case Opcode.ADR -> r[d] = (a & ~3) + b;
      case Opcode.SXTH -> r[d] = (short) a;
      case Opcode.SXTB -> r[d] = (byte) a;
      case Opcode.REV -> r[d] = Integer.reverseBytes(a);
      case Opcode.REV16 -> r[d] = Integer.rotateRight(Integer.reverseBytes(a), 16);
      case Opcode.REVSH -> r[d] = Integer.reverseBytes(a) >> 16;
      case Opcode.WIDE -> {
        return executeWide(halfword);
      }
      default -> {
        memory.sync();
        return system.runNarrow(halfword);
      }
    }
    return 1;
  }

  private int executeWide(int first) {
    int second = memory.fetch(registers.next());
    registers.begin(registers.current(), 4);
    if ((first & 0xF800) != 0xF000 || (second & 0xD000) != 0xD000) {
      memory.sync();
      return system.runWide(first << 16 | second);
    }
    // BL. Where J1 or J2 is 0, bit 23 or 22 of the offset is the opposite of its sign.
    int sign = first << 21 >> 31;
    int flips = (~second & 0x2000) << 10 | (~second & 0x800) << 11;
    int offset = (sign << 22 ^ flips) | (first & 0x3FF) << 12 | (second & 0x7FF) << 1;
    registers.link();
    registers.jump(registers.next() + offset);
    return 3;
  }
}

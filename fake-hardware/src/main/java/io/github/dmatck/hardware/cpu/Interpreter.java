package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Halt;
import io.github.dmatck.hardware.bus.MemoryMap;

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
    return run(false);
  }

  /** As {@link #run}, but for at most one instruction if {@code single}. */
  int run(boolean single) {
    memory.forgetPolls();
    registers.refreshSp();
    try {
      loop(single);
    } catch (Halt halt) {
      if (halt.reason() == Halt.Reason.FAULT) {
        memory.sync();
      }
      throw halt;
    }
    memory.sync();
    return registers.next();
  }

  private void loop(boolean single) {
    while (!clock.mustStop() && !Core.isExit(registers.next())) {
      runStretch(single);
      if (single) {
        return;
      }
    }
  }

  /**
   * Runs at least one instruction, and goes on through the flash until the clock needs attention or
   * an exception is due. Counts are kept in locals for as long as nobody else can look.
   */
  private void runStretch(boolean single) {
    int[] r = registers.general;
    Alu alu = this.alu;
    int next = registers.next();
    int halfword = memory.fetch(next);
    short[] code = memory.code();
    int slack = single ? 1 : clock.slack();
    int cycles = 0;
    int instructions = 0;
    while (true) {
      r[Core.PC] = next + Registers.PREFETCH;
      next += 2;
      instructions++;
      int decoded = Decoder.decode(halfword);
      int d = Decoder.target(decoded);
      int a = r[Decoder.first(decoded)];
      int b = r[Decoder.second(decoded)] + Decoder.constant(decoded);
      int opcode = Decoder.opcode(decoded);
      switch (opcode) {
        case Opcode.ADD -> r[d] = alu.add(a, b);
        case Opcode.SUB -> r[d] = alu.subtract(a, b);
        case Opcode.ADC -> r[d] = alu.addWithCarry(a, b);
        case Opcode.SBC -> r[d] = alu.subtractWithCarry(a, b);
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
          next = (a + b) & ~1;
          cycles++;
        }
        case Opcode.BRANCH_IF -> {
          if (alu.holds(d)) {
            // The same as a + b, but the host need not wait for two more loads.
            next += 2 + Decoder.constant(decoded);
            cycles++;
          }
        }
        case Opcode.BX -> {
          if ((a & 1) == 0) {
            publish(next, instructions, cycles);
            throw Faults.thumbBitClear(a, registers.current());
          }
          next = a & ~1;
          cycles++;
        }
        default -> {
          publish(next, instructions, cycles);
          int last = 1;
          if (opcode == Opcode.LOAD32) {
            r[d] = memory.load(a + b, 4);
          } else if (opcode == Opcode.STORE32) {
            memory.store(a + b, 4, r[d]);
          } else {
            last = executeOther(opcode, halfword, d, a, b);
          }
          clock.spend(last);
          if (clock.mustStop() || single) {
            return;
          }
          next = registers.next();
          code = memory.code();
          slack = clock.slack();
          cycles = -1;
          instructions = 0;
        }
      }
      int index = (next - MemoryMap.FLASH_BASE) >>> 1;
      if (++cycles >= slack || index >= code.length) {
        publish(next, instructions, cycles);
        return;
      }
      halfword = code[index] & 0xFFFF;
    }
  }

  private void publish(int next, int instructions, int cycles) {
    registers.jump(next);
    registers.instructions += instructions;
    clock.spend(cycles);
  }

  /**
   * Runs a less common instruction. Returns its cycles, less its data accesses'. It is apart so
   * that the stretch stays small enough for the JIT to keep in registers.
   */
  private int executeOther(int opcode, int halfword, int d, int a, int b) {
    int[] r = registers.general;
    switch (opcode) {
      case Opcode.LOAD8 -> r[d] = memory.load(a + b, 1);
      case Opcode.LOAD16 -> r[d] = memory.load(a + b, 2);
      case Opcode.STORE8 -> memory.store(a + b, 1, r[d]);
      case Opcode.STORE16 -> memory.store(a + b, 2, r[d]);
      case Opcode.LDR_LITERAL -> r[d] = memory.loadLiteral((a & ~3) + b);
      case Opcode.LDRSB -> r[d] = (byte) memory.load(a + b, 1);
      case Opcode.LDRSH -> r[d] = (short) memory.load(a + b, 2);
      case Opcode.PUSH -> memory.push(halfword);
      case Opcode.POP -> memory.pop(halfword);
      case Opcode.STM -> memory.storeMultiple(d, halfword);
      case Opcode.LDM -> memory.loadMultiple(d, halfword);
      case Opcode.MOVE_SP -> memory.moveSp(a + b);
      case Opcode.CMN -> alu.add(a, b);
      case Opcode.ROR -> r[d] = alu.rotateRight(a, b & 0xFF);
      case Opcode.ADR -> r[d] = (a & ~3) + b;
      case Opcode.SXTH -> r[d] = (short) a;
      case Opcode.SXTB -> r[d] = (byte) a;
      case Opcode.REV -> r[d] = Integer.reverseBytes(a);
      case Opcode.REV16 -> r[d] = Integer.rotateRight(Integer.reverseBytes(a), 16);
      case Opcode.REVSH -> r[d] = Integer.reverseBytes(a) >> 16;
      case Opcode.BLX -> {
        registers.call(a);
        registers.exchange(a);
        return 2;
      }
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
    registers.call(registers.next() + offset);
    return 3;
  }
}

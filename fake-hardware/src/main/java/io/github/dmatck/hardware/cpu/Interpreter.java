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
  private final Stretch stretch;

  Interpreter(
      Registers registers, Alu alu, MemoryAccess memory, SystemInstructions system, Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.system = system;
    this.clock = clock;
    stretch = new Stretch(registers, alu, memory.sram(), clock);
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
      int first = memory.fetch(registers.next());
      int left = stretch.run(first, memory.code(), single ? 1 : clock.slack(), memory.calm());
      if (left != Stretch.ENDED) {
        clock.spend(execute(left));
      }
      if (single) {
        return;
      }
    }
  }

  /** Runs an instruction that others may notice. Returns its cycles, less its data accesses'. */
  private int execute(int halfword) {
    int[] r = registers.general;
    int decoded = Decoder.decode(halfword);
    int d = Decoder.target(decoded);
    int a = r[Decoder.first(decoded)];
    int b = r[Decoder.second(decoded)] + Decoder.constant(decoded);
    switch (Decoder.opcode(decoded)) {
      case Opcode.LOAD32 -> r[d] = memory.load(a + b, 4);
      case Opcode.STORE32 -> memory.store(a + b, 4, r[d]);
      case Opcode.BX -> throw Faults.thumbBitClear(a, registers.current());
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

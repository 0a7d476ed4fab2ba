package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Halt;

/**
 * The fetch and execute loop. It caches nothing about an address, so code may be patched at any
 * time. Devices may lag behind it, but catch up before anything that they could notice.
 */
final class Interpreter {
  private final CoreRegisters registers;
  private final Alu alu;
  private final MemoryAccess memory;
  private final SystemInstructions system;
  private final Clock clock;
  private final Stretch stretch;

  Interpreter(
      CoreRegisters registers,
      Alu alu,
      MemoryAccess memory,
      SystemInstructions system,
      Clock clock) {
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.system = system;
    this.clock = clock;
    stretch = new Stretch(registers, alu, memory.sram(), clock);
  }

  /**
   * Runs at least one instruction, and on up to a cycle. It stops sooner where an exception is due,
   * or control passes to the host window or to an EXC_RETURN value. Returns the address that is
   * next to run.
   */
  int run(long end) {
    registers.refreshSp();
    try {
      loop(end);
    } catch (Halt halt) {
      if (halt.reason() == Halt.Reason.FAULT) {
        memory.sync();
      }
      throw halt;
    }
    memory.sync();
    return registers.next();
  }

  private void loop(long end) {
    while (!clock.mustStop() && !Core.isExit(registers.next())) {
      int first = stretch.fetch(registers.next(), memory.code());
      if (first == Stretch.ENDED) {
        first = Decoder.decode(memory.fetch(registers.next()));
      }
      int left =
          stretch.run(
              first, (int) Math.max(1, Math.min(clock.slack(), end - clock.now())), memory.calm());
      if (left != Stretch.ENDED) {
        clock.spend(execute(left));
      }
      if (clock.now() >= end) {
        return;
      }
    }
  }

  /** Runs an instruction that others may notice. Returns its cycles, less its data accesses'. */
  private int execute(int decoded) {
    int[] r = registers.general;
    int d = Decoder.target(decoded);
    int a = r[Decoder.first(decoded, r.length - 1)];
    int b = r[Decoder.second(decoded, r.length - 1)] + Decoder.constant(decoded);
    switch (Decoder.opcode(decoded)) {
      case Opcode.LOAD32 -> r[d] = memory.load(a + b, 4);
      case Opcode.STORE32 -> memory.store(a + b, 4, r[d]);
      case Opcode.BX -> throw Faults.thumbBitClear(a, registers.current());
      case Opcode.LOAD8 -> r[d] = memory.load(a + b, 1);
      case Opcode.LOAD16 -> r[d] = memory.load(a + b, 2);
      case Opcode.STORE8 -> memory.store(a + b, 1, r[d]);
      case Opcode.STORE16 -> memory.store(a + b, 2, r[d]);
      case Opcode.LDR_LITERAL -> r[d] = memory.load((a & ~3) + b, 4);
      case Opcode.LDRSB -> r[d] = (byte) memory.load(a + b, 1);
      case Opcode.LDRSH -> r[d] = (short) memory.load(a + b, 2);
      case Opcode.PUSH -> memory.push(Decoder.halfword(decoded));
      case Opcode.POP -> memory.pop(Decoder.halfword(decoded));
      case Opcode.STM -> memory.storeMultiple(d, 0xC000 | d << 8 | b);
      case Opcode.LDM -> memory.loadMultiple(d, 0xC800 | d << 8 | b);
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
        return executeWide(decoded);
      }
      default -> {
        memory.sync();
        return system.runNarrow(Decoder.halfword(decoded));
      }
    }
    return 1;
  }

  private int executeWide(int decoded) {
    int second = memory.fetch(registers.next());
    registers.begin(registers.current(), 4);
    if (!Decoder.isCall(decoded, second)) {
      memory.sync();
      return system.runWide(Decoder.halfword(decoded) << 16 | second);
    }
    registers.call(registers.next() + Decoder.callOffset(decoded, second));
    return 3;
  }
}

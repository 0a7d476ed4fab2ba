package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Bus;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.DecodedCode;
import io.github.dmatck.hardware.sim.Halt;

/**
 * The fetch and execute loop. Devices may lag behind it, but catch up before anything that they
 * could notice.
 */
final class Interpreter {
  private final CoreRegisters registers;
  private final Alu alu;
  private final MemoryAccess memory;
  private final SystemInstructions system;
  private final Clock clock;
  private final Bus bus;
  private final Stretch stretch;

  private final Processor processor;
  private final Mainline mainline;

  Interpreter(
      CoreRegisters registers,
      Alu alu,
      MemoryAccess memory,
      SystemInstructions system,
      MainlineControl control,
      Bus bus,
      Clock clock) {
    processor = system.processor();
    mainline = new Mainline(registers, alu, memory, system, control);
    this.bus = bus;
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.system = system;
    this.clock = clock;
    stretch = new Stretch(registers, alu, new Arithmetic(registers, alu, control), bus, clock);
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
      DecodedCode code = bus.codeAt(registers.next());
      long first = code.at(registers.next());
      if (first == DecodedCode.UNKNOWN) {
        first = decode(registers.next());
      }
      if (registers.condition != 0) {
        runConditionally(code, first);
      } else {
        runFrom(code, first, (int) Math.max(1, Math.min(clock.slack(), end - clock.now())));
      }
      if (clock.now() >= end) {
        return;
      }
    }
  }

  private void runFrom(DecodedCode code, long first, int slack) {
    long left = stretch.run(code, first, slack, memory.calm());
    if (left != Stretch.ENDED) {
      clock.spend(execute(left));
    }
  }

  /** Runs one instruction of an IT block, where a narrow one sets the flags only if it compares. */
  private void runConditionally(DecodedCode code, long instruction) {
    int state = registers.condition;
    int address = registers.next();
    int opcode = Decoder.opcode((int) instruction);
    boolean isWide = Opcode.isWide(opcode);
    if (state >> 4 < WideDecoder.ALWAYS && !alu.holds(state >> 4)) {
      registers.begin(address, isWide ? 4 : 2);
      registers.instructions++;
      clock.spend(1);
    } else {
      int flags = alu.status();
      runFrom(code, instruction, 1);
      if (!isWide && opcode != Opcode.CMP && opcode != Opcode.TST && opcode != Opcode.CMN) {
        alu.setStatus(flags);
      }
    }
    // One that is left for later keeps its condition.
    if (registers.next() != address) {
      registers.condition = (state & 7) == 0 ? 0 : (state & 0xE0) | (state << 1 & 0x1F);
    }
  }

  private long decode(int address) {
    if (!bus.map().isFlash(address)) {
      memory.sync();
    }
    long instruction = Decoder.decode(processor, bus, address);
    bus.remember(address, instruction);
    return instruction;
  }

  /** Runs an instruction that others may notice. Returns its cycles, less its data accesses'. */
  private int execute(long instruction) {
    int decoded = (int) instruction;
    int[] r = registers.general;
    int d = Decoder.target(decoded);
    int a = r[Decoder.first(decoded, r.length - 1)];
    int b = r[Decoder.second(decoded, r.length - 1)] + Decoder.constant(decoded);
    if (memory.defers(Decoder.opcode(decoded), a + b, r[d])) {
      return 0;
    }
    switch (Decoder.opcode(decoded)) {
      case Opcode.LOAD32 -> r[d] = memory.load(a + b, 4);
      case Opcode.STORE32 -> memory.store(a + b, 4, r[d]);
      case Opcode.BX -> {
        registers.exchange(a);
        return 2;
      }
      case Opcode.LOAD8 -> r[d] = memory.load(a + b, 1);
      case Opcode.LOAD16 -> r[d] = memory.load(a + b, 2);
      case Opcode.STORE8 -> memory.store(a + b, 1, r[d]);
      case Opcode.STORE16 -> memory.store(a + b, 2, r[d]);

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
      case Opcode.CALL -> {
        registers.begin(registers.current(), 4);
        registers.call(registers.next() + Decoder.extra(instruction));
        return 3;
      }
      case Opcode.IF_THEN -> registers.condition = b;
      case Opcode.WIDE,
          Opcode.ACCESS,
          Opcode.ACCESS_WORD,
          Opcode.COMPUTE_SP,
          Opcode.ARITHMETIC,
          Opcode.FAR_BRANCH -> {
        registers.begin(registers.current(), 4);
        if (processor.isMainline()) {
          return mainline.run(instruction);
        }
        memory.sync();
        return system.runWide(Decoder.extra(instruction));
      }
      default -> {
        memory.sync();
        return system.runNarrow(Decoder.halfword(decoded));
      }
    }
    return 1;
  }
}

package io.github.dmatck.hardware.arm;

/** Runs what only the Cortex-M33 has, and a {@link Stretch} cannot. */
final class Mainline {
  private static final int SECURE_GATEWAY = 0xE97F_E97F;

  private final CoreRegisters registers;
  private final Alu alu;
  private final MemoryAccess memory;
  private final SystemInstructions system;
  private final WideAccess access;
  private final Coprocessors coprocessors;

  Mainline(
      CoreRegisters registers,
      Alu alu,
      MemoryAccess memory,
      SystemInstructions system,
      MainlineControl control) {
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.system = system;
    access = new WideAccess(registers, memory, system.reservation);
    coprocessors = new Coprocessors(registers, alu, memory, access, control, system);
  }

  /** Runs a wide instruction other than BL. Returns its cycles, less its data accesses'. */
  int run(long instruction) {
    int decoded = (int) instruction;
    int i = Decoder.extra(instruction);
    return switch (Decoder.opcode(decoded)) {
      case Opcode.ACCESS, Opcode.ACCESS_WORD -> access.single(instruction);
      case Opcode.FAR_BRANCH -> {
        registers.jumpFar(registers.next() + i);
        yield 2;
      }
      case Opcode.COMPUTE_SP -> {
        int[] r = registers.general;
        memory.moveSp(
            alu.compute(
                Decoder.constant(decoded),
                r[Decoder.first(decoded, r.length - 1)],
                r[Decoder.second(decoded, r.length - 1)] + i));
        yield 1;
      }
      case Opcode.ARITHMETIC ->
          throw Arithmetic.divides(i)
              ? Faults.divisionByZero(registers.current())
              : Faults.undefinedWide(i, registers.current());
      default -> runWhole(i);
    };
  }

  private int runWhole(int i) {
    if (i == SECURE_GATEWAY) {
      throw system.lack(MainlineControl.TRUST_ZONE);
    } else if ((i & 0xFE00_0000) == 0xE800_0000) {
      return access.several(i);
    } else if ((i & 0xEC00_0000) == 0xEC00_0000) {
      return coprocessors.run(i);
    }
    memory.sync();
    return system.runWide(i);
  }
}

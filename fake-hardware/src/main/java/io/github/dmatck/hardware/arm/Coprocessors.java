package io.github.dmatck.hardware.arm;

/** Hands each coprocessor instruction to its coprocessor, if CPACR lets it through. */
final class Coprocessors {
  private static final int GPIO = 0;
  private static final int DOUBLES = 4;
  private static final int REDUNDANCY = 7;
  private static final int FPU = 10;

  /** What the redundancy coprocessor says once the boot ROM has seeded it. */
  private static final int SEEDED = 0xA500_A500;

  private final CoreRegisters registers;
  private final Alu alu;
  private final MemoryAccess memory;
  private final MainlineControl control;
  private final SystemInstructions system;
  private final Fpu fpu;
  private final GpioCoprocessor gpio;
  private final DoubleCoprocessor doubles;

  Coprocessors(
      CoreRegisters registers,
      Alu alu,
      MemoryAccess memory,
      WideAccess access,
      MainlineControl control,
      SystemInstructions system) {
    this.registers = registers;
    this.alu = alu;
    this.memory = memory;
    this.control = control;
    this.system = system;
    fpu = new Fpu(registers, alu, access);
    gpio = new GpioCoprocessor(memory);
    doubles = new DoubleCoprocessor(registers);
  }

  /** Returns the cycles still to pass. */
  int run(int i) {
    int number = (i & 0xE00) == 0xA00 ? FPU : i >>> 8 & 15;
    if (!control.enables(number)) {
      throw Faults.noCoprocessor(number, registers.current());
    } else if (number == GPIO
        && memory.defers(GpioCoprocessor.addressOf(i & 15), (i & 1 << 20) == 0)) {
      return 0;
    } else if (number == FPU && (i & 0xFFE0_FFFF) == 0xEC20_0A00) {
      // VLSTM and VLLDM.
      throw system.lack(MainlineControl.TRUST_ZONE);
    } else if (number == FPU) {
      system.useFpu();
    }
    if (!(number == FPU ? fpu.run(i) : runOwn(number, i))) {
      throw Faults.undefinedWide(i, registers.current());
    }
    return 1;
  }

  /** Runs an instruction of one of the chip's own coprocessors, and tells whether it has a form. */
  private boolean runOwn(int number, int i) {
    int[] general = registers.general;
    int low = i >>> 12 & 15;
    int high = i >>> 16 & 15;
    int register = i & 15;
    boolean reads = (i & 1 << 20) != 0;
    boolean peeks = (i & 1 << 28) != 0;
    boolean isPair = (i & 0x0FE0_0000) == 0x0C40_0000;
    if (number == REDUNDANCY) {
      // Its checks guard against glitches, of which the model has none.
      return isPair || !reads || (i & 0x10) == 0 || deliver(low, SEEDED);
    } else if (isPair && reads) {
      long pair =
          number == DOUBLES
              ? known(doubles.readPair(i >>> 4 & 15, register, peeks))
              : Integer.toUnsignedLong(gpio.read(register)) | (long) gpio.read(register + 1) << 32;
      return deliver(low, (int) pair) && deliver(high, (int) (pair >> 32));
    } else if (isPair && number == DOUBLES) {
      doubles.write(
          i >>> 4 & 15,
          register,
          (long) general[high] << 32 | Integer.toUnsignedLong(general[low]));
    } else if (isPair) {
      gpio.writePair(i >>> 4 & 15, register, general[low], general[high]);
    } else if ((i & 0x0F00_0010) == 0x0E00_0000 && number == DOUBLES) {
      doubles.step(i >>> 20 & 15, register, i >>> 5 & 7);
    } else if ((i & 0x0F00_0010) != 0x0E00_0010 || (number == DOUBLES && !reads)) {
      return false;
    } else if (reads) {
      return deliver(
          low,
          number == DOUBLES
              ? (int) known(doubles.readWord(register, i >>> 5 & 7, peeks))
              : gpio.read(register));
    } else {
      gpio.write(i >>> 21 & 7, register, general[low]);
    }
    return true;
  }

  private long known(long answer) {
    if (answer == DoubleCoprocessor.LACKED) {
      throw system.lack(MainlineControl.CPACR);
    }
    return answer;
  }

  private boolean deliver(int register, int value) {
    if (register == Core.PC) {
      alu.setStatus(value);
    } else if (register != Core.SP) {
      registers.general[register] = value;
    }
    return register != Core.SP;
  }
}

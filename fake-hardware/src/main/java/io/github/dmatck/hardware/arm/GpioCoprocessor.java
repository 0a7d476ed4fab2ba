package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.MemoryMap;

/** The RP2350's short way to SIO's GPIO registers (M23). Each instruction is an access to them. */
final class GpioCoprocessor {
  private static final int GPIO_IN = MemoryMap.SIO_BASE + 0x04;
  private static final int GPIO_OUT = MemoryMap.SIO_BASE + 0x10;

  // What a write does, by its lowest two bits, and where SIO has a register for each.
  private static final int PUT = 0;
  private static final int SET = 2;
  private static final int CLEAR = 3;
  private static final int[] OFFSETS = {0, 0x18, 0x08, 0x10};

  private final MemoryAccess memory;

  GpioCoprocessor(MemoryAccess memory) {
    this.memory = memory;
  }

  /**
   * Returns the address of a register: the levels from 0, the enables from 4, the inputs from 8.
   */
  static int addressOf(int register) {
    return (register >= 8 ? GPIO_IN : GPIO_OUT + 8 * (register & 4)) + 4 * (register & 1);
  }

  int read(int register) {
    return memory.load(addressOf(register), 4);
  }

  /** Runs MCR, which takes a mask or a pin's number. */
  void write(int operation, int register, int value) {
    if (operation < 4) {
      memory.store(addressOf(register) + OFFSETS[operation], 4, value);
    } else if (value >>> 6 == 0) {
      write(operation & 3, register + (value >> 5), 1 << value);
    }
  }

  /** Runs MCRR, which takes two masks, a pin's number and a bit, or a mask and its bank. */
  void writePair(int operation, int register, int first, int second) {
    if (operation < 4) {
      write(operation, register, first);
      write(operation, register + 1, second);
    } else if (operation == 4 + PUT) {
      write(4 + ((second & 1) != 0 ? SET : CLEAR), register, first);
    } else if (operation < 8 && (second & 1) != 0) {
      write(operation, register, first);
    } else if (operation >= 8 && second >>> 1 == 0) {
      write(operation & 3, register + second, first);
    }
  }
}

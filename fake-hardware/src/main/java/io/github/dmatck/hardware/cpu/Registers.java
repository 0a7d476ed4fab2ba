package io.github.dmatck.hardware.cpu;

import io.github.dmatck.hardware.bus.CpuStack;
import java.util.Arrays;

/** R0 to R15, and the ways in which an instruction can read and write the last three. */
final class Registers {
  /** Indexed by register number. The slots of SP and PC are unused. */
  final int[] general = new int[16];

  private final CpuStack stack;
  private int current;
  private int next;

  Registers(CpuStack stack) {
    this.stack = stack;
  }

  void reset() {
    Arrays.fill(general, 0);
    current = 0;
    next = 0;
  }

  /** Returns the address of the instruction being run. */
  int current() {
    return current;
  }

  /** Returns the address of the instruction to run after it. */
  int next() {
    return next;
  }

  /** Starts on the instruction of {@code size} bytes at {@code address}. */
  void begin(int address, int size) {
    current = address;
    next = address + size;
  }

  /** Returns what an instruction sees in PC. */
  int pc() {
    return current + 4;
  }

  /** Returns the base of ADR and of literal loads. */
  int alignedPc() {
    return pc() & ~3;
  }

  int sp() {
    return stack.pointer();
  }

  void setSp(int value) {
    stack.moveTo(value & ~3);
  }

  int read(int n) {
    return switch (n) {
      case Core.SP -> sp();
      case Core.PC -> pc();
      default -> general[n];
    };
  }

  void write(int n, int value) {
    switch (n) {
      case Core.SP -> setSp(value);
      case Core.PC -> jump(value);
      default -> general[n] = value;
    }
  }

  /** Branches, ignoring bit 0. */
  void jump(int target) {
    next = target & ~1;
  }

  /** Branches as BX does: bit 0 selects the instruction set, and this core has only Thumb. */
  void exchange(int target) {
    if ((target & 1) == 0) {
      throw Faults.thumbBitClear(target, current);
    }
    jump(target);
  }

  /** Saves the return address of a call. */
  void link() {
    general[Core.LR] = next | 1;
  }
}

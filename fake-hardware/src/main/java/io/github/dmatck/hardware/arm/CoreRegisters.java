package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.CpuStack;
import java.util.Objects;

/** R0 to R15, and the ways in which an instruction can write SP and PC. */
final class CoreRegisters {
  /** The number of a slot that always holds 0, for an operand that an instruction lacks. */
  static final int ZERO = 16;

  /** A power of two. */
  static final int SLOTS = 32;

  /** How far ahead of an instruction the PC is that it sees. */
  static final int PREFETCH = 4;

  /** The place of FPSCR in the {@link #extension}. */
  static final int FPSCR = 32;

  /** The FPU's 32 registers, FPSCR, and the double coprocessor's six words; or none. */
  final int[] extension;

  /** ITSTATE: the condition of the next instruction, and a mask for later ones; or 0. */
  int condition;

  /** The lowest value that an instruction may give SP. */
  int limit;

  /** What an instruction reads, by register number. SP and PC are written only by methods. */
  final int[] general = new int[SLOTS];

  /** How many instructions have begun since reset. */
  long instructions;

  /** How many of them were counted without being run. */
  long skipped;

  private final CpuStack stack;
  private int next;

  CoreRegisters(Processor processor, CpuStack stack) {
    extension = new int[processor.isMainline() ? FPSCR + 7 : 0];
    this.stack = stack;
  }

  /** Returns the address of the instruction being run. */
  int current() {
    return general[Core.PC] - PREFETCH;
  }

  /** Returns the address of the instruction to run after it. */
  int next() {
    return next;
  }

  /** Starts on the instruction of {@code size} bytes at {@code address}. */
  void begin(int address, int size) {
    general[Core.PC] = address + PREFETCH;
    next = address + size;
  }

  /** Leaves the instruction that has begun for later. */
  void takeBack() {
    next = current();
    instructions--;
  }

  int sp() {
    return stack.pointer();
  }

  void setSp(int value) {
    if (limit != 0 && Integer.compareUnsigned(value, limit) < 0) {
      throw Faults.stackLimit(limit);
    }
    stack.moveTo(value & ~3);
    refreshSp();
  }

  /** Sets SP as MSR and a change of stacks do, which ends no frame. */
  void switchSp(int value) {
    stack.switchTo(value & ~3);
    refreshSp();
  }

  /** Takes SP over from the stack, which others may move while the core is not running. */
  void refreshSp() {
    general[Core.SP] = stack.pointer();
  }

  /** Reads any register but PC. */
  int read(int n) {
    return n == Core.SP ? sp() : general[Objects.checkIndex(n, Core.PC)];
  }

  /** Writes any register but PC. */
  void write(int n, int value) {
    if (n == Core.SP) {
      setSp(value);
    } else {
      general[Objects.checkIndex(n, Core.PC)] = value;
    }
  }

  /** Branches, ignoring bit 0. */
  void jump(int target) {
    next = target & ~1;
  }

  /** Branches as BX does: bit 0 selects the instruction set, and this core has only Thumb. */
  void exchange(int target) {
    if ((target & 1) == 0) {
      throw Faults.thumbBitClear(target, current());
    }
    stack.returnTo(target);
    jump(target);
  }

  boolean areReturnsFollowed() {
    return stack.followsReturns();
  }

  boolean areCallsFollowed() {
    return stack.isFollowed();
  }

  /** Branches as BL does. */
  void call(int function) {
    general[Core.LR] = next | 1;
    stack.call(function, next);
    jump(function);
  }

  /** Branches as B.W does while calls are followed. */
  void jumpFar(int target) {
    stack.jump(target, general[Core.LR]);
    jump(target);
  }

  /** Counts instructions that were not really run. */
  void skip(long count) {
    instructions += count;
    skipped += count;
  }
}

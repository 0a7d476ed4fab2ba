package io.github.dmatck.hardware.cpu;

/**
 * What a decoded instruction does with its target {@code d} and its operands {@code a} and {@code
 * b}. Opcodes are dense numbers and not an enum, so that a switch on them is one jump.
 */
final class Opcode {
  // Accesses are at a + b.
  static final int LOAD8 = 1;
  static final int LOAD16 = 2;
  static final int LOAD32 = 3;
  static final int STORE8 = 4;
  static final int STORE16 = 5;
  static final int STORE32 = 6;

  static final int LDRSB = 7;
  static final int LDRSH = 8;
  static final int LDR_LITERAL = 9;
  static final int PUSH = 10;
  static final int POP = 11;
  static final int STM = 12;
  static final int LDM = 13;

  // These set flags.
  static final int ADD = 14;
  static final int SUB = 15;
  static final int ADC = 16;
  static final int SBC = 17;
  static final int CMP = 18;
  static final int CMN = 19;
  static final int MUL = 20;
  static final int AND = 21;
  static final int ORR = 22;
  static final int EOR = 23;
  static final int BIC = 24;
  static final int MVN = 25;
  static final int TST = 26;
  static final int LSL = 27;
  static final int LSR = 28;
  static final int ASR = 29;
  static final int ROR = 30;

  // These put a + b in an ordinary register, in SP and in PC, and leave the flags alone.
  static final int MOVE = 31;
  static final int MOVE_SP = 32;
  static final int JUMP = 33;

  static final int ADR = 34;
  static final int SXTH = 35;
  static final int SXTB = 36;
  static final int UXTH = 37;
  static final int UXTB = 38;
  static final int REV = 39;
  static final int REV16 = 40;
  static final int REVSH = 41;

  /** Has its condition in place of a target. */
  static final int BRANCH_IF = 42;

  static final int BX = 43;
  static final int BLX = 44;

  /** The first half of a 32-bit instruction. */
  static final int WIDE = 45;

  /** Everything else: see {@link SystemInstructions#runNarrow}. */
  static final int OTHER = 46;

  private Opcode() {}
}

package io.github.dmatck.hardware.cpu;

/**
 * What a decoded instruction does with its target {@code d} and its operands {@code a} and {@code
 * b}. Opcodes are dense numbers and not an enum, so that a switch on them is one jump.
 */
final class Opcode {
  // Accesses are at a + b. The low three bits are their size.
  static final int LOAD8 = 1;
  static final int LOAD16 = 2;
  static final int LOAD32 = 4;
  static final int STORE8 = 9;
  static final int STORE16 = 10;
  static final int STORE32 = 12;

  static final int LDRSB = 13;
  static final int LDRSH = 14;
  static final int LDR_LITERAL = 15;
  static final int PUSH = 16;
  static final int POP = 17;
  static final int STM = 18;
  static final int LDM = 19;

  // These set flags.
  static final int ADD = 20;
  static final int SUB = 21;
  static final int ADC = 22;
  static final int SBC = 23;
  static final int CMP = 24;
  static final int CMN = 25;
  static final int MUL = 26;
  static final int AND = 27;
  static final int ORR = 28;
  static final int EOR = 29;
  static final int BIC = 30;
  static final int MVN = 31;
  static final int TST = 32;
  static final int LSL = 33;
  static final int LSR = 34;
  static final int ASR = 35;
  static final int ROR = 36;

  // These put a + b in an ordinary register, in SP and in PC, and leave the flags alone.
  static final int MOVE = 37;
  static final int MOVE_SP = 38;
  static final int JUMP = 39;

  static final int ADR = 40;
  static final int SXTH = 41;
  static final int SXTB = 42;
  static final int UXTH = 43;
  static final int UXTB = 44;
  static final int REV = 45;
  static final int REV16 = 46;
  static final int REVSH = 47;

  /** Has its condition in place of a target. */
  static final int BRANCH_IF = 48;

  static final int BX = 49;
  static final int BLX = 50;

  /** The first half of a 32-bit instruction. */
  static final int WIDE = 51;

  /** Everything else: see {@link SystemInstructions#runNarrow}. */
  static final int OTHER = 52;

  private Opcode() {}

  static int sizeOfAccess(int opcode) {
    return opcode & 7;
  }
}

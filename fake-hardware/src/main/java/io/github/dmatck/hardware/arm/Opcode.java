package io.github.dmatck.hardware.arm;

/**
 * What a decoded instruction does with its target {@code d} and its operands {@code a} and {@code
 * b}. Accesses are at a + b. The commonest come first, since the quick JIT tries cases in order.
 */
final class Opcode {
  /** Has its condition in place of a target. */
  static final int BRANCH_IF = 1;

  static final int LOAD32 = 2;
  static final int ORR = 3;
  static final int CMP = 4;
  static final int ADD = 5;
  static final int LSL = 6;
  static final int STORE32 = 7;
  static final int SUB = 8;

  /** Puts a + b in an ordinary register and leaves the flags alone, as JUMP and MOVE_SP do. */
  static final int MOVE = 9;

  /** Loads a constant from the flash. */
  static final int LITERAL = 10;

  static final int JUMP = 11;
  static final int LSR = 12;
  static final int AND = 13;
  static final int TST = 14;
  static final int LOAD8 = 15;
  static final int STORE8 = 16;
  static final int STM = 17;
  static final int EOR = 18;
  static final int BIC = 19;
  static final int BX = 20;
  static final int UXTB = 21;
  static final int UXTH = 22;
  static final int MUL = 23;
  static final int ASR = 24;
  static final int MVN = 25;
  static final int ADC = 26;
  static final int SBC = 27;
  static final int LOAD16 = 28;
  static final int STORE16 = 29;

  /** BL. */
  static final int CALL = 30;

  static final int PUSH = 31;
  static final int POP = 32;
  static final int MOVE_SP = 33;
  static final int BLX = 34;
  static final int LDM = 35;
  static final int LDRSB = 36;
  static final int LDRSH = 37;
  static final int CMN = 38;
  static final int ROR = 39;
  static final int ADR = 40;
  static final int SXTH = 41;
  static final int SXTB = 42;
  static final int REV = 43;
  static final int REV16 = 44;
  static final int REVSH = 45;

  /** Everything else: see {@link SystemInstructions#runNarrow}. */
  static final int OTHER = 46;

  /** B, with no condition. */
  static final int BRANCH = 48;

  /**
   * Wraps one of the few instructions that have PC as an operand, so that only they need it set.
   */
  static final int WITH_PC = 49;

  /** Any other instruction of 32 bits. */
  static final int WIDE = 47;

  // The rest are the Cortex-M33's.

  /** CBZ and CBNZ, with the condition EQ or NE in place of a target. */
  static final int BRANCH_IF_ZERO = 50;

  static final int IF_THEN = 51;

  // These have 32 bits. Their constant is a mode, and their high half the real constant.

  /** See {@link Alu#compute}. */
  static final int COMPUTE = 52;

  /** A load or store of a word that leaves SP and PC alone. */
  static final int ACCESS_WORD = 53;

  /** Has a condition, which may be "always", in place of a target. */
  static final int FAR_BRANCH = 54;

  /** Is for {@link Arithmetic}, and has itself in its high half. */
  static final int ARITHMETIC = 55;

  static final int COMPUTE_SP = 56;

  /** Any other load or store of one register. */
  static final int ACCESS = 57;

  private Opcode() {}

  static boolean isWide(int opcode) {
    return opcode >= COMPUTE || opcode == WIDE || opcode == CALL;
  }
}

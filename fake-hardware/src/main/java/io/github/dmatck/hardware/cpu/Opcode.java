package io.github.dmatck.hardware.cpu;

import java.util.Arrays;

/**
 * Decodes the top ten bits of a halfword, which tell all common instructions apart. Opcodes are
 * dense numbers and not an enum, so that a switch on them is one load and one jump.
 */
final class Opcode {
  /** Everything that is not listed: see {@link SystemInstructions#runNarrow}. */
  static final byte OTHER = 0;

  static final byte LSL_IMMEDIATE = 1;
  static final byte LSR_IMMEDIATE = 2;
  static final byte ASR_IMMEDIATE = 3;
  static final byte ADD_REGISTER = 4;
  static final byte SUB_REGISTER = 5;
  static final byte ADD_IMM3 = 6;
  static final byte SUB_IMM3 = 7;
  static final byte MOV_IMM8 = 8;
  static final byte CMP_IMM8 = 9;
  static final byte ADD_IMM8 = 10;
  static final byte SUB_IMM8 = 11;
  static final byte AND = 12;
  static final byte EOR = 13;
  static final byte LSL = 14;
  static final byte LSR = 15;
  static final byte ASR = 16;
  static final byte ADC = 17;
  static final byte SBC = 18;
  static final byte ROR = 19;
  static final byte TST = 20;
  static final byte RSB = 21;
  static final byte CMP = 22;
  static final byte CMN = 23;
  static final byte ORR = 24;
  static final byte MUL = 25;
  static final byte BIC = 26;
  static final byte MVN = 27;
  static final byte ADD_HIGH = 28;
  static final byte CMP_HIGH = 29;
  static final byte MOV_HIGH = 30;
  static final byte BX_BLX = 31;
  static final byte LDR_LITERAL = 32;
  static final byte STR_REGISTER = 33;
  static final byte STRH_REGISTER = 34;
  static final byte STRB_REGISTER = 35;
  static final byte LDRSB_REGISTER = 36;
  static final byte LDR_REGISTER = 37;
  static final byte LDRH_REGISTER = 38;
  static final byte LDRB_REGISTER = 39;
  static final byte LDRSH_REGISTER = 40;
  static final byte STR_IMMEDIATE = 41;
  static final byte LDR_IMMEDIATE = 42;
  static final byte STRB_IMMEDIATE = 43;
  static final byte LDRB_IMMEDIATE = 44;
  static final byte STRH_IMMEDIATE = 45;
  static final byte LDRH_IMMEDIATE = 46;
  static final byte STR_STACK = 47;
  static final byte LDR_STACK = 48;
  static final byte ADR = 49;
  static final byte ADD_FROM_SP = 50;
  static final byte ADD_SP = 51;
  static final byte SUB_SP = 52;
  static final byte SXTH = 53;
  static final byte SXTB = 54;
  static final byte UXTH = 55;
  static final byte UXTB = 56;
  static final byte PUSH = 57;
  static final byte REV = 58;
  static final byte REV16 = 59;
  static final byte REVSH = 60;
  static final byte POP = 61;
  static final byte STM = 62;
  static final byte LDM = 63;
  static final byte BEQ = 64;
  static final byte BNE = 65;
  static final byte B_CONDITIONAL = 66;
  static final byte B = 67;
  static final byte WIDE = 68;

  private static final int DECODED_BITS = 10;
  private static final byte[] TABLE = new byte[1 << DECODED_BITS];

  static {
    Arrays.fill(TABLE, OTHER);
    define(LSL_IMMEDIATE, "00000");
    define(LSR_IMMEDIATE, "00001");
    define(ASR_IMMEDIATE, "00010");
    define(ADD_REGISTER, "0001100");
    define(SUB_REGISTER, "0001101");
    define(ADD_IMM3, "0001110");
    define(SUB_IMM3, "0001111");
    define(MOV_IMM8, "00100");
    define(CMP_IMM8, "00101");
    define(ADD_IMM8, "00110");
    define(SUB_IMM8, "00111");
    define(AND, "0100000000");
    define(EOR, "0100000001");
    define(LSL, "0100000010");
    define(LSR, "0100000011");
    define(ASR, "0100000100");
    define(ADC, "0100000101");
    define(SBC, "0100000110");
    define(ROR, "0100000111");
    define(TST, "0100001000");
    define(RSB, "0100001001");
    define(CMP, "0100001010");
    define(CMN, "0100001011");
    define(ORR, "0100001100");
    define(MUL, "0100001101");
    define(BIC, "0100001110");
    define(MVN, "0100001111");
    define(ADD_HIGH, "01000100");
    define(CMP_HIGH, "01000101");
    define(MOV_HIGH, "01000110");
    define(BX_BLX, "01000111");
    define(LDR_LITERAL, "01001");
    define(STR_REGISTER, "0101000");
    define(STRH_REGISTER, "0101001");
    define(STRB_REGISTER, "0101010");
    define(LDRSB_REGISTER, "0101011");
    define(LDR_REGISTER, "0101100");
    define(LDRH_REGISTER, "0101101");
    define(LDRB_REGISTER, "0101110");
    define(LDRSH_REGISTER, "0101111");
    define(STR_IMMEDIATE, "01100");
    define(LDR_IMMEDIATE, "01101");
    define(STRB_IMMEDIATE, "01110");
    define(LDRB_IMMEDIATE, "01111");
    define(STRH_IMMEDIATE, "10000");
    define(LDRH_IMMEDIATE, "10001");
    define(STR_STACK, "10010");
    define(LDR_STACK, "10011");
    define(ADR, "10100");
    define(ADD_FROM_SP, "10101");
    define(ADD_SP, "101100000");
    define(SUB_SP, "101100001");
    define(SXTH, "1011001000");
    define(SXTB, "1011001001");
    define(UXTH, "1011001010");
    define(UXTB, "1011001011");
    define(PUSH, "1011010");
    define(REV, "1011101000");
    define(REV16, "1011101001");
    define(REVSH, "1011101011");
    define(POP, "1011110");
    define(STM, "11000");
    define(LDM, "11001");
    define(BEQ, "11010000");
    define(BNE, "11010001");
    define(B_CONDITIONAL, "1101001", "110101", "110110", "1101110");
    define(B, "11100");
    define(WIDE, "11101", "1111");
  }

  private Opcode() {}

  /** Returns the opcode of the instruction that starts with {@code halfword}. */
  static int of(int halfword) {
    return TABLE[halfword >>> (16 - DECODED_BITS) & (TABLE.length - 1)];
  }

  private static void define(byte opcode, String... leadingBits) {
    for (String bits : leadingBits) {
      int span = 1 << (DECODED_BITS - bits.length());
      int first = Integer.parseInt(bits, 2) * span;
      Arrays.fill(TABLE, first, first + span, opcode);
    }
  }
}

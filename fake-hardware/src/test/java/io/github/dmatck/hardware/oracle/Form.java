package io.github.dmatck.hardware.oracle;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Every encoding of ARMv6-M, written apart from the core's own decoder. A dot is any bit. */
enum Form {
  LSL_IMMEDIATE(Kind.COMPUTE, "00000 ..... ... ..."),
  LSR_IMMEDIATE(Kind.COMPUTE, "00001 ..... ... ..."),
  ASR_IMMEDIATE(Kind.COMPUTE, "00010 ..... ... ..."),
  ADD_REGISTER(Kind.COMPUTE, "0001100 ... ... ..."),
  SUB_REGISTER(Kind.COMPUTE, "0001101 ... ... ..."),
  ADD_IMM3(Kind.COMPUTE, "0001110 ... ... ..."),
  SUB_IMM3(Kind.COMPUTE, "0001111 ... ... ..."),
  MOV_IMM8(Kind.COMPUTE, "00100 ... ........"),
  CMP_IMM8(Kind.COMPUTE, "00101 ... ........"),
  ADD_IMM8(Kind.COMPUTE, "00110 ... ........"),
  SUB_IMM8(Kind.COMPUTE, "00111 ... ........"),
  AND(Kind.COMPUTE, "010000 0000 ... ..."),
  EOR(Kind.COMPUTE, "010000 0001 ... ..."),
  LSL(Kind.COMPUTE, "010000 0010 ... ..."),
  LSR(Kind.COMPUTE, "010000 0011 ... ..."),
  ASR(Kind.COMPUTE, "010000 0100 ... ..."),
  ADC(Kind.COMPUTE, "010000 0101 ... ..."),
  SBC(Kind.COMPUTE, "010000 0110 ... ..."),
  ROR(Kind.COMPUTE, "010000 0111 ... ..."),
  TST(Kind.COMPUTE, "010000 1000 ... ..."),
  RSB(Kind.COMPUTE, "010000 1001 ... ..."),
  CMP(Kind.COMPUTE, "010000 1010 ... ..."),
  CMN(Kind.COMPUTE, "010000 1011 ... ..."),
  ORR(Kind.COMPUTE, "010000 1100 ... ..."),
  MUL(Kind.COMPUTE, "010000 1101 ... ..."),
  BIC(Kind.COMPUTE, "010000 1110 ... ..."),
  MVN(Kind.COMPUTE, "010000 1111 ... ..."),
  ADD_HIGH(Kind.LAST, "01000100 . .... ..."),
  CMP_HIGH(Kind.COMPUTE, "01000101 . .... ..."),
  MOV_HIGH(Kind.LAST, "01000110 . .... ..."),
  BX(Kind.LAST, "010001110 .... ..."),
  BLX(Kind.LAST, "010001111 .... ..."),
  LDR_LITERAL(Kind.COMPUTE, "01001 ... ........"),
  STR_REGISTER(Kind.MEMORY, "0101000 ... ... ..."),
  STRH_REGISTER(Kind.MEMORY, "0101001 ... ... ..."),
  STRB_REGISTER(Kind.MEMORY, "0101010 ... ... ..."),
  LDRSB_REGISTER(Kind.MEMORY, "0101011 ... ... ..."),
  LDR_REGISTER(Kind.MEMORY, "0101100 ... ... ..."),
  LDRH_REGISTER(Kind.MEMORY, "0101101 ... ... ..."),
  LDRB_REGISTER(Kind.MEMORY, "0101110 ... ... ..."),
  LDRSH_REGISTER(Kind.MEMORY, "0101111 ... ... ..."),
  STR_IMMEDIATE(Kind.MEMORY, "01100 ..... ... ..."),
  LDR_IMMEDIATE(Kind.MEMORY, "01101 ..... ... ..."),
  STRB_IMMEDIATE(Kind.MEMORY, "01110 ..... ... ..."),
  LDRB_IMMEDIATE(Kind.MEMORY, "01111 ..... ... ..."),
  STRH_IMMEDIATE(Kind.MEMORY, "10000 ..... ... ..."),
  LDRH_IMMEDIATE(Kind.MEMORY, "10001 ..... ... ..."),
  STR_STACK(Kind.MEMORY, "10010 ... ........"),
  LDR_STACK(Kind.MEMORY, "10011 ... ........"),
  ADR(Kind.COMPUTE, "10100 ... ........"),
  ADD_FROM_SP(Kind.COMPUTE, "10101 ... ........"),
  ADD_SP(Kind.COMPUTE, "101100000 ......."),
  SUB_SP(Kind.COMPUTE, "101100001 ......."),
  SXTH(Kind.COMPUTE, "1011001000 ... ..."),
  SXTB(Kind.COMPUTE, "1011001001 ... ..."),
  UXTH(Kind.COMPUTE, "1011001010 ... ..."),
  UXTB(Kind.COMPUTE, "1011001011 ... ..."),
  PUSH(Kind.MEMORY, "1011010 . ........"),
  CPS(Kind.SPECIAL, "10110110011 . ...."),
  REV(Kind.COMPUTE, "1011101000 ... ..."),
  REV16(Kind.COMPUTE, "1011101001 ... ..."),
  REVSH(Kind.COMPUTE, "1011101011 ... ..."),
  POP(Kind.MEMORY, "10111100 ........"),
  POP_PC(Kind.LAST, "10111101 ........"),
  BKPT(Kind.LAST, "10111110 ........"),
  NOP(Kind.COMPUTE, "10111111 0000 0000"),
  YIELD(Kind.LAST, "10111111 0001 0000"),
  WFE(Kind.LAST, "10111111 0010 0000"),
  WFI(Kind.LAST, "10111111 0011 0000"),
  SEV(Kind.COMPUTE, "10111111 0100 0000"),
  UNALLOCATED_HINT(Kind.COMPUTE, "10111111 .... 0000"),
  STM(Kind.MEMORY, "11000 ... ........"),
  LDM(Kind.MEMORY, "11001 ... ........"),
  UDF(Kind.LAST, "11011110 ........"),
  SVC(Kind.LAST, "11011111 ........"),
  B_CONDITIONAL(Kind.LAST, "1101 .... ........"),
  B(Kind.LAST, "11100 ..........."),
  BL(Kind.LAST, "11110 . .......... 11 . 1 . ..........."),
  MSR(Kind.SPECIAL, "111100111000 .... 10001000 000....."),
  MRS(Kind.SPECIAL, "1111001111101111 1000 .... 000....."),
  DSB(Kind.COMPUTE, "1111001110111111 100011110100 ...."),
  DMB(Kind.COMPUTE, "1111001110111111 100011110101 ...."),
  ISB(Kind.COMPUTE, "1111001110111111 100011110110 ...."),
  UDF_WIDE(Kind.LAST, "111101111111 .... 1010 ............");

  /** Where in a case an instruction can stand. */
  enum Kind {
    /** Anywhere. */
    COMPUTE,
    /** First, where its address registers are known. */
    MEMORY,
    /** Last: it may branch, trap, stop Unicorn, or put any value into SP. */
    LAST,
    /** Among others of its kind, which alone can see its effect. */
    SPECIAL
  }

  private static final Form[] ALL = values();

  final Kind kind;
  private final int fixed;
  private final int free;

  Form(Kind kind, String pattern) {
    String bits = pattern.replace(" ", "");
    this.kind = kind;
    fixed = Integer.parseUnsignedInt(bits.replace('.', '0'), 2);
    free = Integer.parseUnsignedInt(bits.replace('1', '0').replace('.', '1'), 2);
  }

  /** Tells whether an encoding is no instruction of ARMv6-M, and so must fault. */
  static boolean isUndefined(int instruction) {
    // With a wrong bit of those that merely should be 0 or 1, these three are UNPREDICTABLE.
    boolean likeMsr = (instruction & 0xFFE0_D000) == 0xF380_8000;
    boolean likeMrs = (instruction & 0xFFE0_D000) == 0xF3E0_8000;
    boolean likeBarrier =
        (instruction & 0xFFF0_D0C0) == 0xF3B0_8040 && (instruction & 0x30) != 0x30;
    return !(likeMsr || likeMrs || likeBarrier)
        && Arrays.stream(ALL).noneMatch(form -> form.matches(instruction));
  }

  /** Returns a random encoding whose result the architecture defines. */
  int pick(SplittableRandom random) {
    while (true) {
      int instruction = fixed | (random.nextInt() & free);
      if (isFirstToMatch(instruction) && !isUnpredictable(instruction)) {
        return instruction;
      }
    }
  }

  private boolean matches(int instruction) {
    return (instruction & ~free) == fixed;
  }

  private boolean isFirstToMatch(int instruction) {
    return Arrays.stream(ALL, 0, ordinal()).noneMatch(form -> form.matches(instruction));
  }

  private boolean isUnpredictable(int i) {
    int first = (i >>> 4 & 8) | (i & 7);
    int second = i >>> 3 & 15;
    int base = 1 << (i >>> 8 & 7);
    return switch (this) {
      case ADD_HIGH -> first == 15 && second == 15;
      case CMP_HIGH -> (first < 8 && second < 8) || first == 15 || second == 15;
      case BX, BLX -> second == 15 || (i & 7) != 0;
      case PUSH -> (i & 0x1FF) == 0;
      case POP, LDM -> (i & 0xFF) == 0;
      // A base that is in the list, and not first, is stored as an UNKNOWN value.
      case STM -> (i & 0xFF) == 0 || ((i & base) != 0 && (i & (base - 1)) != 0);
      case CPS -> (i & 15) != 2;
      case MSR -> isUnpredictableMove(i >>> 16 & 15, i & 0xFF);
      case MRS -> isUnpredictableMove(i >>> 8 & 15, i & 0xFF);
      default -> false;
    };
  }

  private static boolean isUnpredictableMove(int register, int special) {
    boolean exists = (special <= 9 && special != 4) || special == 16 || special == 20;
    return !exists || register == 13 || register == 15;
  }
}

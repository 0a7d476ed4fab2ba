package io.github.dmatck.firmware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to spoil one Thumb instruction. None moves any other instruction. */
enum Operator {
  STORE("dropped the store"),
  BARRIER("dropped the barrier"),
  MASK("left interrupts enabled"),
  BRANCH("inverted the branch"),
  LOADED("flipped bit 0 of the constant loaded"),
  COMPARED("flipped bit 0 of the constant compared"),
  ADDED("flipped bit 0 of the constant added or subtracted");

  /** MOV r8, r8, which leaves the flags alone. */
  private static final int NOP = 0x46C0;

  private static final int WIDE_NOP = 0xF3AF_8000;

  private final String words;

  Operator(String words) {
    this.words = words;
  }

  /** Takes a halfword, or a 32-bit instruction with its first halfword on top. */
  static Optional<Operator> of(int instruction) {
    return Stream.of(values()).filter(it -> it.appliesTo(instruction)).findFirst();
  }

  private boolean appliesTo(int i) {
    return switch (this) {
      // Stores relative to SP are left alone: they are the compiler's spills.
      case STORE ->
          (i >= 0x5000 && i < 0x5600)
              || (i >= 0x6000 && i < 0x9000 && (i & 0x800) == 0)
              || ((i & 0xFF90_0000) == 0xF880_0000 && (i >>> 16 & 15) != 13);
      case BARRIER -> i >>> 8 == 0xF3BF8F;
      case MASK -> i == 0xB672;
      case BRANCH -> (i >= 0xD000 && i < 0xDE00) || isCompareAndBranch(i) || isWideBranch(i);
      case LOADED ->
          i >>> 11 == 0b00100
              || (i & 0xFBEF_8000) == 0xF04F_0000
              || (i & 0xFBF0_8000) == 0xF240_0000;
      case COMPARED -> i >>> 11 == 0b00101 || (i & 0xFBF0_8F00) == 0xF1B0_0F00;
      case ADDED -> i >>> 12 == 0b0011;
    };
  }

  private static boolean isCompareAndBranch(int i) {
    return (i & ~0xAFF) == 0xB100;
  }

  private static boolean isWideBranch(int i) {
    return (i & 0xF800_D000) == 0xF000_8000 && (i >>> 23 & 7) != 7;
  }

  String words() {
    return words;
  }

  /** Returns the bytes that take the instruction's place. */
  byte[] spoil(int instruction) {
    boolean isWide = instruction < 0;
    int spoilt =
        switch (this) {
          case BARRIER, MASK -> NOP << 16 | NOP;
          case STORE -> isWide ? WIDE_NOP : NOP;
          case BRANCH ->
              instruction ^ (isWide ? 1 << 22 : isCompareAndBranch(instruction) ? 0x800 : 0x100);
          case LOADED, COMPARED, ADDED -> instruction ^ 1;
        };
    ByteBuffer bytes = ByteBuffer.allocate(isWide ? 4 : 2).order(ByteOrder.LITTLE_ENDIAN);
    if (isWide) {
      bytes.putShort((short) (spoilt >> 16));
    }
    return bytes.putShort((short) spoilt).array();
  }
}

package io.github.dmatck.firmware;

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
      case STORE -> (i >= 0x5000 && i < 0x5600) || (i >= 0x6000 && i < 0x9000 && (i & 0x800) == 0);
      case BARRIER -> i >>> 8 == 0xF3BF8F;
      case MASK -> i == 0xB672;
      case BRANCH -> i >= 0xD000 && i < 0xDE00;
      case LOADED -> i >>> 11 == 0b00100;
      case COMPARED -> i >>> 11 == 0b00101;
      case ADDED -> i >>> 12 == 0b0011;
    };
  }

  String words() {
    return words;
  }

  /** Returns the bytes that take the instruction's place. */
  byte[] spoil(int instruction) {
    int halfword =
        switch (this) {
          case STORE, BARRIER, MASK -> NOP;
          case BRANCH -> instruction ^ 0x100;
          case LOADED, COMPARED, ADDED -> instruction ^ 1;
        };
    byte low = (byte) halfword;
    byte high = (byte) (halfword >> 8);
    return this == BARRIER ? new byte[] {low, high, low, high} : new byte[] {low, high};
  }
}

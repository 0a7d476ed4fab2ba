package io.github.dmatck.firmware;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** A way to spoil one Thumb instruction. None moves any other instruction. */
enum Operator {
  /** Stores relative to SP are left alone: they are the compiler's spills. */
  STORE(
      "dropped the store",
      i -> (i >= 0x5000 && i < 0x5600) || (i >= 0x6000 && i < 0x9000 && (i & 0x800) == 0)),
  BARRIER("dropped the barrier", i -> i >>> 8 == 0xF3BF8F),
  MASK("left interrupts enabled", i -> i == 0xB672),
  BRANCH("inverted the branch", i -> i >= 0xD000 && i < 0xDE00),
  LOADED("flipped bit 0 of the constant loaded", i -> i >>> 11 == 0b00100),
  COMPARED("flipped bit 0 of the constant compared", i -> i >>> 11 == 0b00101),
  ADDED("flipped bit 0 of the constant added or subtracted", i -> i >>> 12 == 0b0011);

  /** MOV r8, r8, which leaves the flags alone. */
  private static final int NOP = 0x46C0;

  private final String words;
  private final IntPredicate applies;

  Operator(String words, IntPredicate applies) {
    this.words = words;
    this.applies = applies;
  }

  /** Takes a halfword, or a 32-bit instruction with its first halfword on top. */
  static Optional<Operator> of(int instruction) {
    return Stream.of(values()).filter(it -> it.applies.test(instruction)).findFirst();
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

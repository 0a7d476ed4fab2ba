package io.github.dmatck.profiles.slice;

import io.github.dmatck.spi.Span;

/** A bound as a distance from a telling value, so that it stays telling while a buffer shrinks. */
public record Bound(Anchor anchor, int offset) {
  /** What a bound is measured from. */
  public enum Anchor {
    /** 0, with the offset wrapped into the window. */
    INSIDE,
    /** The window's length. */
    LENGTH,
    /** The whole buffer's length. */
    WHOLE,
    /** 0, which is also 2^32. */
    ZERO,
    TWO_TO_THE_8,
    TWO_TO_THE_16,
    /** Wraps when scaled to 32-bit words. */
    TWO_TO_THE_30,
    /** Negative if taken as signed, and wraps when scaled to any wider word than a byte. */
    TWO_TO_THE_31,
    /** The word whose address would be 2^32. */
    END_OF_ADDRESSES
  }

  /** The window that is being cut, and the words of the memory behind it. */
  record Setting(Span window, int wholeWords, int wordSize) {}

  int resolve(Setting setting) {
    Span window = setting.window();
    return switch (anchor) {
      case INSIDE -> Math.floorMod(offset, window.length() + 1);
      case LENGTH -> window.length() + offset;
      case WHOLE -> setting.wholeWords() + offset;
      case ZERO -> offset;
      case TWO_TO_THE_8 -> (1 << 8) + offset;
      case TWO_TO_THE_16 -> (1 << 16) + offset;
      case TWO_TO_THE_30 -> (1 << 30) + offset;
      case TWO_TO_THE_31 -> Integer.MIN_VALUE + offset;
      case END_OF_ADDRESSES ->
          Integer.divideUnsigned(-window.address(), setting.wordSize()) + offset;
    };
  }
}

package io.github.dmatck.profiles.slice;

import static java.lang.Integer.toUnsignedLong;

import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;

/**
 * What a range means in a window.
 *
 * @param span the words that it names, after clamping if it is bad
 */
public record ResolvedRange(boolean good, Span span) {
  public static ResolvedRange of(SliceRange range, Span parent, int wordSize) {
    long length = parent.length();
    long start = toUnsignedLong(range.start());
    long end =
        switch (range.form()) {
          case BETWEEN, TO -> toUnsignedLong(range.end());
          case BETWEEN_INCLUSIVE, TO_INCLUSIVE -> toUnsignedLong(range.end()) + 1;
          case FROM, FULL -> length;
        };
    int first = (int) Math.min(start, length);
    int words = (int) Math.max(0, Math.min(end, length) - first);
    return new ResolvedRange(
        start <= end && end <= length, new Span(parent.address() + first * wordSize, words));
  }

  /** Tells whether two spans name the same words. Empty ones do, wherever they point. */
  static boolean sameWords(Span one, Span other) {
    return one.length() == other.length() && (one.length() == 0 || one.equals(other));
  }

  /** Tells whether a window is inside its parent, or empty and just past it or at 0. */
  static boolean liesInside(Span window, Span parent, int wordSize) {
    long offset = toUnsignedLong(window.address()) - toUnsignedLong(parent.address());
    long end = offset + toUnsignedLong(window.length()) * wordSize;
    return (offset >= 0 && end <= (long) parent.length() * wordSize)
        || (window.address() == 0 && window.length() == 0);
  }
}

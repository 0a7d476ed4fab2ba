package io.github.dmatck.reference;

import static java.lang.Integer.toUnsignedLong;

import java.util.OptionalLong;

/** Which words to cut. The bounds are unsigned, and held in 64 bits so that none can wrap. */
public final class Range {
  private final long start;
  private final OptionalLong end;

  private Range(int start, OptionalLong end) {
    this.start = toUnsignedLong(start);
    this.end = end;
  }

  /** Returns {@code start..end}. */
  public static Range between(int start, int end) {
    return new Range(start, OptionalLong.of(toUnsignedLong(end)));
  }

  /** Returns {@code first..=last}. */
  public static Range inclusive(int first, int last) {
    return new Range(first, OptionalLong.of(toUnsignedLong(last) + 1));
  }

  /** Returns {@code start..}. */
  public static Range from(int start) {
    return new Range(start, OptionalLong.empty());
  }

  long start() {
    return start;
  }

  /** Returns the exclusive end, in a buffer of {@code length} words. */
  long end(int length) {
    return end.orElse(length);
  }
}

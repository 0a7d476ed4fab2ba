package io.github.dmatck.spi;

/**
 * A range of words as a caller writes it, good or bad. The bounds are unsigned.
 *
 * @param start the first bound; 0 in a form that has none
 * @param end the second bound as written, so the last word in an inclusive form; 0 in a form that
 *     has none
 */
public record SliceRange(Form form, int start, int end) {
  /** The ways to write a range. */
  public enum Form {
    /** {@code a..b}. */
    BETWEEN,
    /** {@code a..}. */
    FROM,
    /** {@code ..b}. */
    TO,
    /** {@code ..}. */
    FULL,
    /** {@code a..=b}. */
    BETWEEN_INCLUSIVE,
    /** {@code ..=b}. */
    TO_INCLUSIVE
  }

  /** Returns the range in Rust's notation, with a bound beyond any buffer in hexadecimal. */
  @Override
  public String toString() {
    String a = bound(start);
    String b = bound(end);
    return switch (form) {
      case BETWEEN -> a + ".." + b;
      case FROM -> a + "..";
      case TO -> ".." + b;
      case FULL -> "..";
      case BETWEEN_INCLUSIVE -> a + "..=" + b;
      case TO_INCLUSIVE -> "..=" + b;
    };
  }

  private static String bound(int value) {
    return value >>> 20 == 0 ? Integer.toString(value) : String.format("0x%08X", value);
  }
}

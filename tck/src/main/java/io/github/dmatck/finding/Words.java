package io.github.dmatck.finding;

import java.util.HexFormat;
import java.util.Locale;

/** Numbers and constants as messages spell them, in any locale. */
public final class Words {
  private Words() {}

  /** Returns all eight hex digits. */
  public static String address(int address) {
    return "0x" + HexFormat.of().toHexDigits(address);
  }

  /** Returns hex without leading zeros. */
  public static String hex(int value) {
    return "0x" + Integer.toHexString(value);
  }

  /** Returns "1 transfer" or "2 transfers", taking the number as unsigned. */
  public static String count(int number, String noun) {
    return count(Integer.toUnsignedLong(number), noun);
  }

  /** Returns "1 try" or "2 tries". */
  public static String count(long number, String noun) {
    return number + " " + (number == 1 ? noun : noun.replaceFirst("(?<![aeiou])y$", "ie") + "s");
  }

  /** Returns "3 halfwords" and the like. */
  public static String amount(int words, int wordSize) {
    return count(
        words,
        switch (wordSize) {
          case 1 -> "byte";
          case 2 -> "halfword";
          case 4 -> "word";
          default -> wordSize + "-byte word";
        });
  }

  /** Returns a constant as reports write it, such as {@code not-applicable}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package io.github.dmatck.scenario;

/**
 * Keeps a scenario's numbers where the rules are known to be fair, since a saved case may have been
 * edited. Each message starts with the field's name.
 */
public final class Require {
  /** How many channels a scenario can ask for by number. Every chip has them. */
  public static final int CHANNELS = 12;

  /** Half of a call's budget, so that a call can wait a pause out. */
  public static final int LONGEST_PAUSE = 50_000;

  private Require() {}

  public static void between(String field, int value, int min, int max) {
    if (value < min || value > max) {
      throw refusal(field, value, "it must be " + min + " to " + max);
    }
  }

  public static void pause(String field, int cycles) {
    between(field, cycles, 0, LONGEST_PAUSE);
  }

  public static void channel(String field, int channel) {
    between(field, channel, 0, CHANNELS - 1);
  }

  /** Takes the fields {@code first} and {@code second}. */
  public static void channelPair(int first, int second) {
    channel("first", first);
    channel("second", second);
    that(first != second, "second", second, "it must differ from first");
  }

  public static void skew(String field, int skew) {
    between(field, skew, 0, Integer.BYTES - 1);
  }

  public static void wordSize(int size) {
    that(size == 1 || size == 2 || size == 4, "wordSize", size, "it must be 1, 2 or 4");
  }

  public static void that(boolean holds, String field, int value, String demand) {
    if (!holds) {
      throw refusal(field, value, demand);
    }
  }

  private static IllegalArgumentException refusal(String field, int value, String demand) {
    return new IllegalArgumentException(field + " is " + value + ", but " + demand);
  }
}

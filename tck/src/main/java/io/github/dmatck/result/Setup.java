package io.github.dmatck.result;

import java.util.List;

/**
 * What is around a whole program as it runs. A saved case stores it.
 *
 * @param seconds of simulated time from reset, or {@link #UNTIMED}
 * @param wires each is two GPIOs, such as {@code 7:4}
 * @param input what is typed at the serial port
 * @param expected texts that the program must print
 * @param rejected texts that it must not
 * @param i2c each is a bus and the address of a device on it, such as {@code 0:0x3c}
 * @param seed chooses what is random on the chip
 */
public record Setup(
    double seconds,
    List<String> wires,
    String input,
    List<String> expected,
    List<String> rejected,
    List<String> i2c,
    long seed) {
  /** Leaves the time to the kit, which counts it from the first transfer. */
  public static final double UNTIMED = 0;

  private static final double MOST_SECONDS = 1_000_000;
  private static final String GPIO = "[12]?\\d";
  private static final String DEVICE = "(?i)[01]:(0x[0-7]?\\p{XDigit}|[1-9]?\\d|1[01]\\d|12[0-7])";

  /** Rejects values that make no sense. */
  public Setup {
    if (!(seconds >= UNTIMED && seconds <= MOST_SECONDS)) {
      throw new IllegalArgumentException("--time must be above 0, and at most a million seconds");
    }
    for (String wire : wires) {
      if (!wire.matches(GPIO + ":" + GPIO)) {
        throw new IllegalArgumentException(
            "--wire takes two GPIOs from 0 to 29, as in 7:4, not '" + wire + "'");
      }
    }
    for (String device : i2c) {
      if (!device.matches(DEVICE)) {
        throw new IllegalArgumentException(
            "--i2c takes a bus, 0 or 1, and an address of 7 bits, as in 0:0x3c, not '"
                + device
                + "'");
      }
    }
    if (expected.contains("") || rejected.contains("")) {
      throw new IllegalArgumentException("--expect and --reject need some text");
    }
  }

  /** Tells whether the result depends on what the program prints. */
  public boolean judgesText() {
    return !expected.isEmpty() || !rejected.isEmpty();
  }
}

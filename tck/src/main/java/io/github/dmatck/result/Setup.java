package io.github.dmatck.result;

import java.util.List;

/**
 * What is around a whole program as it runs. A saved case stores it.
 *
 * @param seconds of simulated time from reset, or {@link #UNTIMED}
 * @param wires each is two GPIOs, such as {@code 7:4}
 * @param input what is typed at the UART
 * @param expected texts that the program must print
 * @param rejected texts that it must not
 */
public record Setup(
    double seconds,
    List<String> wires,
    String input,
    List<String> expected,
    List<String> rejected) {
  /** Leaves the time to the kit, which counts it from the first transfer. */
  public static final double UNTIMED = 0;

  private static final double MOST_SECONDS = 1_000_000;
  private static final String GPIO = "[12]?\\d";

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
    if (expected.contains("") || rejected.contains("")) {
      throw new IllegalArgumentException("--expect and --reject need some text");
    }
  }

  /** Tells whether the result depends on what the program prints. */
  public boolean judgesText() {
    return !expected.isEmpty() || !rejected.isEmpty();
  }
}

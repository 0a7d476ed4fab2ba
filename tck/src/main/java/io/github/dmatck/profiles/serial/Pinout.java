package io.github.dmatck.profiles.serial;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.blocks.ports.SerialSignal;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which of a port's signals have had a pin during the latest call. */
final class Pinout {
  private static final int PINS_OF_EVERY_CHIP = 30;

  private final DeclaredDriver driver;
  private final @Nullable Pins pins;
  private final SerialSignal[] signals;
  private final Set<SerialSignal> connected = EnumSet.noneOf(SerialSignal.class);
  private boolean sampled;

  /** On a board with no GPIOs, the far end is at the port itself. */
  Pinout(DeclaredDriver driver, @Nullable Pins pins) {
    this.driver = driver;
    this.pins = pins;
    signals =
        driver.isSpi()
            ? new SerialSignal[] {SerialSignal.SPI_SCK, SerialSignal.SPI_TX, SerialSignal.SPI_RX}
            : new SerialSignal[] {SerialSignal.UART_TX, SerialSignal.UART_RX};
  }

  void begin() {
    connected.clear();
    sampled = false;
  }

  /** Looks as a frame goes by, since a driver may hold its pins only for as long as a call. */
  void sample() {
    sampled = true;
    for (SerialSignal signal : signals) {
      if (pins == null || signal.isOnAPin(pins, driver.portNumber())) {
        connected.add(signal);
      }
    }
  }

  /** Returns the signals without which the words of a call that has ended got nowhere. */
  Set<SerialSignal> lackedBy(Exchange call) {
    if (!sampled) {
      sample();
    }
    Set<SerialSignal> lacked = EnumSet.noneOf(SerialSignal.class);
    for (SerialSignal signal : signals) {
      boolean needed =
          switch (signal) {
            case SPI_SCK, SPI_SELECT -> call.hasWords();
            case SPI_TX, UART_TX -> call.toSend.length > 0;
            case SPI_RX, UART_RX -> call.toReceive > 0;
          };
      if (needed && !connected.contains(signal)) {
        lacked.add(signal);
      }
    }
    return connected.isEmpty() && driver.leavesPinsToCaller() ? Set.of() : lacked;
  }

  /** Returns "SCK (GPIO 2, 6, 18 or 22)". */
  static String describe(SerialSignal signal, DeclaredDriver driver) {
    String gpios =
        IntStream.range(0, PINS_OF_EVERY_CHIP)
            .filter(gpio -> (signal.pinsOf(driver.portNumber()) >> gpio & 1) != 0)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", "));
    return "%s (GPIO %s)"
        .formatted(signal.name().replaceFirst(".*_", ""), gpios.replaceFirst(",(?= \\d+$)", " or"));
  }
}

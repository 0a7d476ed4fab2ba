package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.hardware.blocks.ports.RegisterDevice;
import io.github.dmatck.hardware.blocks.ports.SerialPins;
import io.github.dmatck.hardware.blocks.usb.UsbHost;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.result.Setup;
import java.util.Locale;
import java.util.stream.Stream;

/** What is plugged into a chip: wires, I2C devices, and a terminal at its UART and its USB. */
final class Surroundings {
  final SerialPins terminal;
  final UsbHost usb;

  Surroundings(Chip chip, Setup setup, Streams.Sink console) {
    terminal = chip.plugInTerminal();
    usb = chip.plugInUsbHost();
    setup.wires().stream()
        .map(Surroundings::numbers)
        .forEach(pins -> chip.pins().wire(pins[0], pins[1]));
    setup.i2c().stream()
        .map(Surroundings::numbers)
        .forEach(
            device ->
                chip.i2c(device[0]).plugIn(device[1], new RegisterDevice(chip.i2c(device[0]))));
    terminal.printTo(b -> console.print(Streams.UART, b));
    usb.printTo(b -> console.print(Streams.USB, b));
  }

  /** A port that opens later than was foreseen still gets the input, unless a UART has had it. */
  void type(String input, boolean opensUsbPort) {
    byte[] bytes = input.getBytes(UTF_8);
    if (opensUsbPort) {
      usb.type(bytes);
    } else {
      terminal.type(bytes);
      usb.onOpen(() -> usb.type(terminal.takeInputBack() ? bytes : new byte[0]));
    }
  }

  private static int[] numbers(String pair) {
    return Stream.of(pair.toLowerCase(Locale.ROOT).split(":", -1))
        .mapToInt(
            it ->
                it.startsWith("0x") ? Integer.parseInt(it.substring(2), 16) : Integer.parseInt(it))
        .toArray();
  }
}

package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Ticks;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Puts the SPIs and UARTs of a whole chip on its pins, with a terminal where no wire is. */
public final class SerialPins {
  private final transient List<UartPort> uarts;
  private final Pins pins;
  private final UartLine[] lines = new UartLine[2];
  private IntConsumer terminal = text -> {};
  private int[] untyped = {};

  /** Connects the ports, whose dividers count these ticks. */
  public SerialPins(List<SpiPort> spis, List<UartPort> uarts, Clock clock, Pins pins, Ticks ticks) {
    this.uarts = uarts;
    this.pins = pins;
    for (int n = 0; n < lines.length; n++) {
      UartPort uart = uarts.get(n);
      UartLine line = new UartLine(n, uart, clock, pins, this::driveUarts);
      lines[n] = line;
      uart.line = line;
      uart.shifters.cyclesPerTick = ticks::period;
      ticks.onChange(uart.shifters::schedule);
      uart.farEnd.replaceWith(frame -> print(uart, line, frame));

      uart.farEnd.waitWhileUnread(1);
      SpiPort spi = spis.get(n);
      long rxPins = SerialSignal.SPI_RX.pinsOf(n);
      spi.shifters.cyclesPerTick = ticks::period;
      ticks.onChange(spi.shifters::schedule);
      spi.farEnd.replaceWith(frame -> answer(spi, rxPins, frame));
    }
    driveUarts();
    pins.onReroute(this::offerInput);
  }

  /** Hands over each byte that a UART sends, unless it goes down a wire or is looped back. */
  public void printTo(IntConsumer bytes) {
    terminal = bytes;
  }

  /** Types at the first UART that gets an RX pin, no faster than the program reads. */
  public void type(byte[] input) {
    untyped = IntStream.range(0, input.length).map(i -> input[i] & 0xFF).toArray();
  }

  /** Tells whether no UART has come for the input, and takes that back if so. */
  public boolean takeInputBack() {
    boolean isUntyped = untyped.length > 0;
    untyped = new int[0];
    return isUntyped;
  }

  /** Tells whether a UART has more to send. */
  public boolean isPrinting() {
    return uarts.stream().anyMatch(uart -> uart.shifters.isSending());
  }

  private void offerInput() {
    for (int n = 0; n < lines.length; n++) {
      if (untyped.length > 0 && lines[n].hasRxPin()) {
        uarts.get(n).farEnd.feed(untyped);
        untyped = new int[0];
      }
    }
  }

  private int print(UartPort uart, UartLine line, int frame) {
    if (!line.sendsOnWire() && !uart.isLoopedBack()) {
      terminal.accept(frame);
    }
    return 0;
  }

  /** An SPI's frames are not spelled out in bits, so only its own RX can be on their wire. */
  private int answer(SpiPort spi, long rxPins, int frame) {
    long selected = pins.selecting(Pins.SPI);
    long rx = rxPins & selected;
    long listeners = pins.wiredTo((rxPins << 3 | rxPins << 2) & selected);
    if ((listeners & ~rx) != 0) {
      spi.reportUnmodelled(SpiPort.DR);
    }
    pins.listen(rx);
    return (listeners & rx) != 0 ? frame : (pins.levels() & rx) != 0 ? -1 : 0;
  }

  private void driveUarts() {
    long levels = lines[0].levels() | lines[1].levels();
    long enables = lines[0].txPins() | lines[1].txPins();
    pins.drive(Pins.UART, levels, enables);
    pins.drive(Pins.UART_AUX, levels << 2, enables << 2);
  }
}

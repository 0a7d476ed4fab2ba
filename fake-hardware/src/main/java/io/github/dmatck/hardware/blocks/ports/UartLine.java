package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.sim.Clock;

/**
 * A UART on the pins of a whole chip. On a wire it sends and receives bit by bit. With none, a
 * terminal takes what it sends and types what it is given, and the line is idle.
 */
final class UartLine {
  private final int index;

  private final UartPort uart;
  private final Clock clock;
  private final Clock.Alarm alarm;
  private final Pins pins;
  private final long txPins;
  private final Runnable drivePins;

  private boolean high = true;
  private int outgoing;
  private int bitsSent = Integer.MAX_VALUE;
  private long sendingSince;

  private boolean sensed = true;
  private int incoming;
  private int bitsSampled = Integer.MAX_VALUE;
  private long receivingSince;

  UartLine(int index, UartPort uart, Clock clock, Pins pins, Runnable drivePins) {
    this.uart = uart;
    this.clock = clock;
    this.pins = pins;
    this.drivePins = drivePins;
    this.index = index;
    txPins = SerialSignal.UART_TX.pinsOf(index);
    alarm = clock.newAlarm(this::run);
    pins.onChange(this::sense);
    pins.onReroute(this::sense);
  }

  long txPins() {
    return txPins;
  }

  /** Returns the TX pins if the line is high, and otherwise none. */
  long levels() {
    return high && !uart.sendsBreak() ? txPins : 0;
  }

  boolean sendsOnWire() {
    return pins.wiredTo(SerialSignal.UART_TX.selected(pins, index)) != 0;
  }

  boolean hasRxPin() {
    return rxPins() != 0;
  }

  boolean hearsOutside() {
    return (rxPins() & pins.undriven()) != 0;
  }

  void breakChanged() {
    drivePins.run();
  }

  void send(int frame) {
    if (sendsOnWire()) {
      int bits = uart.dataBits();
      int parity = uart.hasParity() ? uart.parityOf(frame) : 1;
      outgoing = (-2 | parity) << (bits + 1) | frame << 1;
      bitsSent = 0;
      sendingSince = clock.now();
      run();
    } else {
      pins.pulse(Pins.UART, txPins);
    }
  }

  private void run() {
    if (bitsSent < length() && clock.now() >= sendingSince + halfBits(2 * bitsSent)) {
      high = (outgoing >> bitsSent++ & 1) != 0;
      drivePins.run();
      if (bitsSent == length()) {
        // On the chip, the FIFO shows as empty before the last frame but one has been received.
        uart.shifters.pull();
        uart.update();
      }
    }
    if (bitsSampled < length() && clock.now() >= receivingSince + halfBits(2 * bitsSampled + 1)) {
      sample();
    }
    schedule();
  }

  private void sense() {
    boolean level = pins.wiredTo(rxPins()) == 0 || (pins.levels() & rxPins()) != 0;
    if (sensed
        && !level
        && bitsSampled >= length()
        && uart.listens()
        && !uart.shifters.isStopped()) {
      incoming = 0;
      bitsSampled = 0;
      receivingSince = clock.now();
      schedule();
    }
    sensed = level;
  }

  private void sample() {
    incoming |= (sensed ? 1 : 0) << bitsSampled++;
    if ((incoming & 1) != 0) {
      // A glitch, and no start bit.
      bitsSampled = Integer.MAX_VALUE;
    } else if (bitsSampled == length()) {
      bitsSampled = Integer.MAX_VALUE;
      int data = incoming >> 1 & (1 << uart.dataBits()) - 1;
      boolean wrongParity =
          uart.hasParity() && (incoming >> (1 + uart.dataBits()) & 1) != uart.parityOf(data);
      uart.shifters.deliver(
          data
              | SerialPort.flag(!sensed, UartPort.FRAMING_ERROR)
              | SerialPort.flag(wrongParity, UartPort.PARITY_ERROR)
              | SerialPort.flag(incoming == 0, UartPort.BREAK_ERROR));
      uart.update();
    }
  }

  private void schedule() {
    if (bitsSent < length()) {
      alarm.ringBy(Math.max(clock.now() + 1, sendingSince + halfBits(2 * bitsSent)));
    }
    if (bitsSampled < length()) {
      alarm.ringBy(Math.max(clock.now() + 1, receivingSince + halfBits(2 * bitsSampled + 1)));
    }
  }

  /** Returns the bits of a frame up to its first stop bit. */
  private int length() {
    return uart.dataBits() + (uart.hasParity() ? 3 : 2);
  }

  private long halfBits(int count) {
    return uart.shifters.cyclesFor(count) / 2;
  }

  private long rxPins() {
    return SerialSignal.UART_RX.selected(pins, index);
  }
}

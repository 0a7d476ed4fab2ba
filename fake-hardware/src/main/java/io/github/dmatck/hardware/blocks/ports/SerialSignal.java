package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.Pins;

/** A signal of an SPI or a UART, and the GPIOs that can carry it. */
public enum SerialSignal {
  SPI_RX(Pins.SPI, 0x0011_0011, 0x1100_1100),
  SPI_SELECT(Pins.SPI, 0x0022_0022, 0x2200_2200),
  SPI_SCK(Pins.SPI, 0x0044_0044, 0x0400_4400),
  SPI_TX(Pins.SPI, 0x0088_0088, 0x0800_8800),
  UART_TX(Pins.UART, 0x1001_1001, 0x0110_0110),
  UART_RX(Pins.UART, 0x2002_2002, 0x0220_0220);

  private final int function;
  private final int ofFirst;
  private final int ofSecond;

  SerialSignal(int function, int ofFirst, int ofSecond) {
    this.function = function;
    this.ofFirst = ofFirst;
    this.ofSecond = ofSecond;
  }

  /** Tells whether port 0 or 1 has a pin for it. */
  public boolean isOnAPin(Pins pins, int port) {
    return (pins.selecting(function) & pinsOf(port)) != 0;
  }

  /** Returns the set of pins that can carry it for port 0 or 1. */
  public int pinsOf(int port) {
    return port == 0 ? ofFirst : ofSecond;
  }
}

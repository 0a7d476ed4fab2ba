package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.Pins;

/** A signal of an SPI or a UART, and the GPIOs that can carry it. */
public enum SerialSignal {
  SPI_RX(Pins.SPI, 0x0011_0011_0011L, 0x1100_1100_1100L),
  SPI_SELECT(Pins.SPI, 0x0022_0022_0022L, 0x2200_2200_2200L),
  SPI_SCK(Pins.SPI, 0x0044_0044_0044L, 0x4400_4400_4400L),
  SPI_TX(Pins.SPI, 0x0088_0088_0088L, 0x8800_8800_8800L),
  UART_TX(Pins.UART, 0x1001_1001_1001L, 0x0110_0110_0110L),
  UART_RX(Pins.UART, 0x2002_2002_2002L, 0x0220_0220_0220L);

  private final int function;
  private final long ofFirst;
  private final long ofSecond;

  SerialSignal(int function, long ofFirst, long ofSecond) {
    this.function = function;
    this.ofFirst = ofFirst;
    this.ofSecond = ofSecond;
  }

  /** Tells whether port 0 or 1 has a pin for it. */
  public boolean isOnAPin(Pins pins, int port) {
    return selected(pins, port) != 0;
  }

  /** Returns the pins that carry it now for port 0 or 1. */
  public long selected(Pins pins, int port) {
    long others = function == Pins.UART ? pins.selecting(Pins.UART_AUX) & pinsOf(port) << 2 : 0;
    return (pins.selecting(function) & pinsOf(port)) | others;
  }

  /** Returns the set of pins that can carry it for port 0 or 1. */
  public long pinsOf(int port) {
    return port == 0 ? ofFirst : ofSecond;
  }
}

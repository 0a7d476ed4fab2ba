package io.github.dmatck.hardware.chips;

/** Where the datasheet puts the RP2040's blocks, and their bits in RESETS. */
public final class Addresses {
  public static final int XIP_CONTROL = 0x1400_0000;
  public static final int CLOCKS = 0x4000_8000;
  public static final int RESET = 0x4000_C000;
  public static final int WDSEL = RESET + 4;
  public static final int RESET_DONE = RESET + 8;
  public static final int XOSC = 0x4002_4000;
  public static final int WATCHDOG = 0x4005_8000;
  public static final int ROSC = 0x4006_0000;
  public static final int XIP_AUX = 0x5040_0000;
  public static final int IO_BANK = 0x4001_4000;
  public static final int UART0 = 0x4003_4000;
  public static final int SPI0 = 0x4003_C000;
  public static final int ADC = 0x4004_C000;
  public static final int PWM = 0x4005_0000;

  public static final int RESET_DMA = 1 << 2;

  private Addresses() {}
}

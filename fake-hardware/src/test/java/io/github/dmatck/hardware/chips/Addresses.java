package io.github.dmatck.hardware.chips;

/** Where the datasheet puts the RP2040's blocks, and their bits in RESETS. */
public final class Addresses {
  public static final int IO_BANK = 0x4001_4000;
  public static final int UART0 = 0x4003_4000;
  public static final int SPI0 = 0x4003_C000;
  public static final int ADC = 0x4004_C000;
  public static final int PWM = 0x4005_0000;

  public static final int RESET_DMA = 1 << 2;

  private Addresses() {}
}

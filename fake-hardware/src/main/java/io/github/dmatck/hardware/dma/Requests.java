package io.github.dmatck.hardware.dma;

import java.util.List;

/** The values of TREQ_SEL (H61). */
public final class Requests {
  private static final int FIRST_SERIAL = 16;
  private static final int FIRST_PWM = 24;
  private static final int FIRST_OTHER = 32;
  private static final List<String> OTHERS =
      List.of("I2C0_TX I2C0_RX I2C1_TX I2C1_RX ADC XIP_STREAM XIP_SSITX XIP_SSIRX".split(" ", -1));

  private Requests() {}

  /** Tells whether nothing on the chip has this number. */
  public static boolean isReserved(int request) {
    return request >= DmaRegisters.TREQ_FIRST_UNASSIGNED && request < DmaRegisters.TREQ_TIMER0;
  }

  /** Tells whether it is the wrap of a PWM slice. */
  public static boolean isPwm(int request) {
    return request >= FIRST_PWM && request < FIRST_OTHER;
  }

  /** Tells whether its FIFO wants words, and has none to give. */
  public static boolean asksForWrites(int request) {
    return request < FIRST_SERIAL ? request % 8 < 4 : request < FIRST_PWM && request % 2 == 0;
  }

  /** Returns its name in the datasheet, less the "DREQ_", such as "PIO0_TX1". */
  public static String name(int request) {
    String side = asksForWrites(request) ? "_TX" : "_RX";
    if (request < FIRST_SERIAL) {
      return "PIO" + request / 8 + side + request % 4;
    } else if (request < FIRST_PWM) {
      return (request < 20 ? "SPI" : "UART") + request / 2 % 2 + side;
    } else if (isPwm(request)) {
      return "PWM_WRAP" + (request - FIRST_PWM);
    } else if (request < DmaRegisters.TREQ_FIRST_UNASSIGNED) {
      return OTHERS.get(request - FIRST_OTHER);
    } else if (isReserved(request)) {
      return "reserved " + request;
    }
    return request == DmaRegisters.TREQ_UNPACED
        ? "unpaced"
        : "TIMER" + (request - DmaRegisters.TREQ_TIMER0);
  }
}

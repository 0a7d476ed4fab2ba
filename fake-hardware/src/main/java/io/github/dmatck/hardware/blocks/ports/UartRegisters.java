package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.sim.AtomicAlias;

/** The offsets, bits and names of a UART's registers (H69). */
final class UartRegisters {
  static final int DR = 0x00;
  static final int RSR = 0x04;
  static final int FR = 0x18;
  static final int ILPR = 0x20;
  static final int IBRD = 0x24;
  static final int FBRD = 0x28;
  static final int LCR_H = 0x2C;
  static final int CR = 0x30;
  static final int IFLS = 0x34;
  static final int IMSC = 0x38;
  static final int RIS = 0x3C;
  static final int MIS = 0x40;
  static final int ICR = 0x44;
  static final int DMACR = 0x48;

  /** The overrun flag of DR. */
  static final int DR_OE = 1 << 11;

  // The bits of LCR_H.
  static final int BRK = 1;
  static final int PEN = 1 << 1;
  static final int EPS = 1 << 2;
  static final int STP2 = 1 << 3;
  static final int FEN = 1 << 4;
  static final int WLEN_SHIFT = 5;
  static final int SPS = 1 << 7;

  // The bits of CR.
  static final int UARTEN = 1;
  static final int SIREN = 1 << 1;
  static final int LBE = 1 << 7;
  static final int TXE = 1 << 8;
  static final int RXE = 1 << 9;
  static final int RTSEN = 1 << 14;
  static final int CTSEN = 1 << 15;

  // The bits of the interrupt registers.
  static final int RX_LEVEL = 1 << 4;
  static final int TX_LEVEL = 1 << 5;
  static final int TIMEOUT = 1 << 6;
  static final int OVERRUN = 1 << 10;
  static final int ERRORS = 15 << 7;

  /** The bit of DMACR that an SPI lacks. */
  static final int DMAONERR = 1 << 2;

  private static final String[] NAMES = {
    "DR", "RSR", "", "", "", "", "FR", "", "ILPR", "IBRD", "FBRD", "LCR_H", "CR", "IFLS", "IMSC",
    "RIS", "MIS", "ICR", "DMACR"
  };

  private UartRegisters() {}

  /** Returns the name of a register within its block, such as "_UARTDR" or "+0x008". */
  static String name(int address) {
    int offset = address & 0xFFC;
    return (exists(offset) ? "_UART" + NAMES[offset / 4] : String.format("+0x%03X", offset))
        + AtomicAlias.suffix(address);
  }

  static boolean exists(int offset) {
    return offset <= DMACR && !NAMES[offset / 4].isEmpty();
  }
}

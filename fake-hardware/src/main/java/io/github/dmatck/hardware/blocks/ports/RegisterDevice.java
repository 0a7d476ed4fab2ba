package io.github.dmatck.hardware.blocks.ports;

/**
 * A device on an I2C bus with 256 registers. A write's first byte selects one, and each access the
 * next.
 */
final class RegisterDevice {
  private final byte[] registers = new byte[256];
  private int selected;
  private boolean awaitsSelection;

  /** The master has called it. */
  void start() {
    awaitsSelection = true;
  }

  void write(int value) {
    if (awaitsSelection) {
      selected = value;
    } else {
      registers[selected++ & 0xFF] = (byte) value;
    }
    awaitsSelection = false;
  }

  int read() {
    return registers[selected++ & 0xFF] & 0xFF;
  }
}

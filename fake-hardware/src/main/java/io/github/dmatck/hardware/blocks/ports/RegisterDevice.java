package io.github.dmatck.hardware.blocks.ports;

/**
 * A device on an I2C bus with 256 registers. A write's first byte selects one, and each access the
 * next.
 */
public final class RegisterDevice implements I2cDevice {
  private final I2c bus;
  private final byte[] registers = new byte[256];
  private int selected;
  private boolean awaitsSelection;

  /** Makes one that is wired to a bus's pins. */
  public RegisterDevice(I2c bus) {
    this.bus = bus;
  }

  @Override
  public boolean start(boolean reads) {
    awaitsSelection = true;
    return bus.isOnPins();
  }

  @Override
  public boolean write(int value) {
    if (awaitsSelection) {
      selected = value;
    } else {
      registers[selected++ & 0xFF] = (byte) value;
    }
    awaitsSelection = false;
    return true;
  }

  @Override
  public int read() {
    return registers[selected++ & 0xFF] & 0xFF;
  }
}

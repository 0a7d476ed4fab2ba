package io.github.dmatck.hardware.blocks.ports;

/** What answers at one address of an I2C bus. */
public interface I2cDevice {
  /** The master calls it. Returns false for a NACK. */
  boolean start(boolean reads);

  /** Takes a byte. Returns false for a NACK. */
  boolean write(int value);

  /** Gives a byte. */
  int read();

  /** The master lets go of the bus. */
  default void stop() {}
}

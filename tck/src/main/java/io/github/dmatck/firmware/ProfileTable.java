package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;

/** An adapter's table for one profile. */
interface ProfileTable {
  /** Returns the interface that an adapter in Java would implement for this profile. */
  Class<?> spi();

  /** Returns an implementation of {@link #spi} that calls the firmware. */
  Object bridge(Chip chip, Guest guest);

  /** Returns the handlers that run while this profile is checked. */
  default VectorTable vectors() {
    return VectorTable.NONE;
  }
}

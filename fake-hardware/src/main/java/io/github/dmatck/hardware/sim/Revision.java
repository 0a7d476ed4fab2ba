package io.github.dmatck.hardware.sim;

import java.util.Locale;

/** Which design a block has, where the chips share the block and differ in its details. */
public enum Revision {
  RP2040,
  RP2350;

  /** Returns the chip's name in a file. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the first number for an RP2040, and the second for an RP2350. */
  public int pick(int ofRp2040, int ofRp2350) {
    return this == RP2040 ? ofRp2040 : ofRp2350;
  }
}

package io.github.dmatck.hardware.sim;

/** Which design a block has, where the chips share the block and differ in its details. */
public enum Revision {
  RP2040,
  RP2350;

  /** Returns the first number for an RP2040, and the second for an RP2350. */
  public int pick(int ofRp2040, int ofRp2350) {
    return this == RP2040 ? ofRp2040 : ofRp2350;
  }
}

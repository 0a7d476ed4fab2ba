package io.github.dmatck.hardware.blocks.pio;

/** The four registers that configure a state machine, and their fields. */
final class MachineConfig {
  static final int FIFO_DEPTH = 4;
  static final int PUTS = 1 << 15;
  static final int GETS = 1 << 14;
  static final int JOINS = 3 << 30 | PUTS | GETS;

  int clkdiv;
  int execctrl;
  int shiftctrl;
  int pinctrl;

  // What each instruction needs of them, worked out once.
  private int delayBits;
  private int sideSetPins;
  private int setPins;
  private int outPins;
  private int pullThreshold;

  void reset() {
    clkdiv = 1 << 16;
    execctrl = 31 << 12;
    shiftctrl = 3 << 18;
    pinctrl = 5 << 26;
    refresh();
  }

  /** Must follow each change of a register. */
  void refresh() {
    delayBits = Math.max(0, 5 - (pinctrl >>> 29));
    sideSetPins =
        pins(sideSetBase(), Math.max(0, (pinctrl >>> 29) - (sideSetIsOptional() ? 1 : 0)));
    setPins = pins(setBase(), pinctrl >> 26 & 7);
    outPins = pins(outBase(), Math.min(32, pinctrl >> 20 & 63));
    pullThreshold = bitCount(shiftctrl >> 25);
  }

  /** Returns the time between two ticks, in 256ths of a cycle. */
  int divisor() {
    return (clkdiv >>> 8) + (clkdiv >>> 16 == 0 ? 1 << 24 : 0);
  }

  boolean sideSetIsOptional() {
    return (execctrl & 1 << 30) != 0;
  }

  boolean sideSetsDirections() {
    return (execctrl & 1 << 29) != 0;
  }

  int jumpPin() {
    return execctrl >> 24 & 31;
  }

  /** Tells whether OUT data may reach the pins, which one of its own bits can forbid. */
  boolean letsOut(int data) {
    return (execctrl & 1 << 18) == 0 || (data >> (execctrl >> 19 & 31) & 1) != 0;
  }

  boolean isSticky() {
    return (execctrl & 1 << 17) != 0;
  }

  int after(int pc) {
    return (pc == (execctrl >> 12 & 31) ? execctrl >> 7 : pc + 1) & 31;
  }

  int status(int txLevel, int rxLevel, Shared shared) {
    int bits = shared.isExtended ? 5 : 4;
    int limit = execctrl & ((1 << bits) - 1);
    int source = execctrl >> bits & 3;
    if (source >= 2) {
      return -(shared.blocks[(limit >> 3) % 3].flags >> (limit & 7) & 1);
    }
    return (source == 0 ? txLevel : rxLevel) < limit ? -1 : 0;
  }

  /** Returns the bits that IN_COUNT leaves of the pins. */
  int inMask() {
    return pins(0, bitCount(shiftctrl));
  }

  int txDepth() {
    return shiftctrl < 0 ? 0 : FIFO_DEPTH << (shiftctrl >> 30);
  }

  int rxDepth() {
    return (shiftctrl & (1 << 30 | PUTS | GETS)) != 0 ? 0 : FIFO_DEPTH << (shiftctrl >>> 31);
  }

  int pullThreshold() {
    return pullThreshold;
  }

  int pushThreshold() {
    return bitCount(shiftctrl >> 20);
  }

  boolean shiftsOutRight() {
    return (shiftctrl & 1 << 19) != 0;
  }

  boolean shiftsInRight() {
    return (shiftctrl & 1 << 18) != 0;
  }

  boolean autopulls() {
    return (shiftctrl & 1 << 17) != 0;
  }

  boolean autopushes() {
    return (shiftctrl & 1 << 16) != 0;
  }

  /** Returns how many of an instruction's five shared bits are a delay, and not a side-set. */
  int delayBits() {
    return delayBits;
  }

  int inBase() {
    return pinctrl >> 15 & 31;
  }

  int sideSetBase() {
    return pinctrl >> 10 & 31;
  }

  int setBase() {
    return pinctrl >> 5 & 31;
  }

  int outBase() {
    return pinctrl & 31;
  }

  int sideSetPins() {
    return sideSetPins;
  }

  int setPins() {
    return setPins;
  }

  int outPins() {
    return outPins;
  }

  /** Returns a bit for each of {@code count} pins. They wrap from 31 to 0. */
  static int pins(int base, int count) {
    return Integer.rotateLeft((int) ((1L << count) - 1), base);
  }

  /** Decodes five bits in which 0 stands for 32. */
  static int bitCount(int field) {
    return ((field - 1) & 31) + 1;
  }
}

package io.github.dmatck.hardware.pio;

/** All that a state machine can change without anybody noticing. */
final class State {
  static final int NO_INSTRUCTION = -1;

  int pc;
  int x;
  int y;
  int isr;
  int osr;
  int shiftedIn;
  int shiftedOut;

  /** What EXEC or SMx_INSTR has put in the place of the next instruction. */
  int latched;

  /** When the next instruction runs, in 256ths of a cycle. */
  long time;

  // Writes to pins that the block has yet to collect: levels, and 32 bits higher, directions.
  long written;
  long outputs;

  void copy(State other) {
    pc = other.pc;
    x = other.x;
    y = other.y;
    isr = other.isr;
    osr = other.osr;
    shiftedIn = other.shiftedIn;
    shiftedOut = other.shiftedOut;
    latched = other.latched;
    time = other.time;
    written = other.written;
    outputs = other.outputs;
  }

  /** Tells whether a machine goes on from here just as it did from {@code other}. */
  boolean repeats(State other) {
    return pc == other.pc
        && shiftedOut == other.shiftedOut
        && shiftedIn == other.shiftedIn
        && x == other.x
        && y == other.y
        && isr == other.isr
        && osr == other.osr
        && latched == other.latched;
  }

  void writePins(int pins, int base, int data, boolean directions) {
    int shift = directions ? Integer.SIZE : 0;
    long mask = Integer.toUnsignedLong(pins) << shift;
    written |= mask;
    outputs = (outputs & ~mask) | ((long) Integer.rotateLeft(data, base) << shift & mask);
  }
}

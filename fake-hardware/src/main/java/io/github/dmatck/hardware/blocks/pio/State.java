package io.github.dmatck.hardware.blocks.pio;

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

  // The levels that have changed since then: at all, and more than once.
  int toggled;
  int pulsed;

  // The last OUT or SET, which OUT_STICKY keeps asserting, in the same form as the writes.
  long held;
  long heldOutputs;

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
    toggled = other.toggled;
    pulsed = other.pulsed;
    held = other.held;
    heldOutputs = other.heldOutputs;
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
        && latched == other.latched
        && outputs == other.outputs;
  }

  void writePins(int pins, int base, int data, boolean directions) {
    int shift = directions ? Integer.SIZE : 0;
    long mask = Integer.toUnsignedLong(pins) << shift;
    written |= mask;
    long changed = (outputs ^ (long) Integer.rotateLeft(data, base) << shift) & mask;
    outputs ^= changed;
    pulsed |= toggled & (int) changed;
    toggled |= (int) changed;
  }

  /** Keeps asserting what was just written to these pins, in place of the last such write. */
  void hold(int pins, boolean directions) {
    int shift = directions ? Integer.SIZE : 0;
    long half = 0xFFFF_FFFFL << shift;
    held = (held & ~half) | Integer.toUnsignedLong(pins) << shift;
    heldOutputs = (heldOutputs & ~half) | (outputs & half);
  }
}

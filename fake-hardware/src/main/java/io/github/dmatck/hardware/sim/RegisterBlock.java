package io.github.dmatck.hardware.sim;

/** A block of registers. Addresses are whole, word-aligned, and keep their atomic-alias bits. */
public interface RegisterBlock {
  /** What a block has at an address. Only a modelled register is read or written. */
  enum Presence {
    MODELLED,
    /** The chip has a register there, and the model lacks it. */
    UNMODELLED,
    /** The chip has none (H10). */
    UNUSED
  }

  /** Tells what is at an address. */
  default Presence presenceAt(int address) {
    return Presence.MODELLED;
  }

  /** Returns a register's name for a trace, or "" if it is known only by its offset. */
  default String registerName(int address) {
    return "";
  }

  /** Reads a register, with whatever effect that has. */
  int read(int address);

  /** Writes a register. */
  void write(int address, int value);

  /** Writes some bytes of one. A register takes the whole word, in which they repeat (H13). */
  default void write(int address, int value, int lanes) {
    write(address, value);
  }

  /** Tells the observer what a core has learnt from a read. */
  default void explainRead(int core, int address, int value) {}

  /** Tells the observer what a core's coming write is for. */
  default void explainWrite(int core, int address, int value) {}

  /**
   * Tells whether a read now has no effect, and the value changes only by a write or when a device
   * runs. A loop that waits for such a register can be skipped from one event to the next.
   */
  default boolean isStill(int address) {
    return false;
  }

  /** Returns a cycle before which a still register keeps its value and no IRQ rises, or 0. */
  default long steadyUntil(int address) {
    return 0;
  }

  /** Tells whether a register shows the time, so that a loop which reads it is a delay. */
  default boolean tellsTime(int address) {
    return false;
  }

  /** Tells whether the world outside the chip could now change what a register shows. */
  default boolean showsOutside(int address) {
    return false;
  }

  /** Returns a bit for each IRQ that the world outside the chip could now raise through it. */
  default long irqsFromOutside() {
    return 0;
  }

  /** Tells whether nearly every scenario uses it, so that it is always restored. */
  default boolean isCentral() {
    return false;
  }

  /** Tells the block that its reset was asserted or released. */
  default void setHeldInReset(boolean held) {}
}

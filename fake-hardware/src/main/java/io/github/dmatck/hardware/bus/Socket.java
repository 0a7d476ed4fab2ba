package io.github.dmatck.hardware.bus;

/** A peripheral's place on the bus, which cuts it off while it is held in reset. */
public final class Socket {
  private enum State {
    HELD,
    /** Released, but nobody has seen RESET_DONE say so. */
    RELEASED,
    READY
  }

  private final Peripheral peripheral;
  private final ObserverSlot observer;
  private State state = State.READY;

  Socket(Peripheral peripheral, ObserverSlot observer) {
    this.peripheral = peripheral;
    this.observer = observer;
  }

  /** Asserts or releases the block's reset. */
  public void setHeldInReset(boolean held) {
    if (held != (state == State.HELD)) {
      state = held ? State.HELD : State.RELEASED;
      peripheral.setHeldInReset(held);
    }
  }

  /** Notes that software has read RESET_DONE, and so knows whether the block is ready. */
  public void confirmRelease() {
    if (state == State.RELEASED) {
      state = State.READY;
    }
  }

  int read(int address) {
    return answers() ? peripheral.read(address) : 0;
  }

  int steadyCycles(int address) {
    return state == State.READY ? peripheral.steadyCycles(address) : 0;
  }

  void write(int address, int value) {
    if (answers()) {
      peripheral.write(address, value);
    }
  }

  private boolean answers() {
    if (state == State.READY) {
      return true;
    }
    boolean held = state == State.HELD;
    observer.get().assumed(held ? Assumption.ACCESS_IN_RESET : Assumption.READY_AFTER_RESET);
    return !held;
  }
}

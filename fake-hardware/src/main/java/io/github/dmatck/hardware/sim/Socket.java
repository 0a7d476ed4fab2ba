package io.github.dmatck.hardware.sim;

/** A peripheral's place on the bus, which cuts it off while it is held in reset. */
public final class Socket {
  private enum State {
    HELD,
    /** Released, but nobody has seen RESET_DONE say so. */
    RELEASED,
    /** Released, and accessed before anybody saw that. */
    TRIED,
    READY
  }

  private final RegisterBlock peripheral;
  private final boolean isCentral;
  private final Fabric fabric;
  private final ObserverSlot observer;
  private State state = State.READY;

  Socket(RegisterBlock peripheral, Fabric fabric, ObserverSlot observer) {
    this.fabric = fabric;
    isCentral = peripheral.isCentral();
    this.peripheral = peripheral;
    this.observer = observer;
  }

  /** Asserts or releases the block's reset. */
  public void setHeldInReset(boolean held) {
    if (held != (state == State.HELD)) {
      state = held ? State.HELD : State.RELEASED;
      touch();
      peripheral.setHeldInReset(held);
    }
  }

  /** Notes that software has read RESET_DONE, and so knows whether the block is ready. */
  public void confirmRelease() {
    if (state != State.HELD) {
      state = State.READY;
    }
  }

  int read(int address) {
    return answers(address) ? peripheral.read(address) : 0;
  }

  boolean isStill(int address) {
    return peripheral.presenceAt(address) == RegisterBlock.Presence.MODELLED
        && (state == State.HELD || peripheral.isStill(address));
  }

  RegisterBlock peripheral() {
    return peripheral;
  }

  void write(int address, int size, int value) {
    if (answers(address & ~3)) {
      peripheral.write(
          address & ~3, Lanes.replicate(value, size), Lanes.insert(0, address, size, -1));
    }
  }

  /** Tells whether an access is a bus error, as it is only by a less likely reading. */
  boolean faults(int address) {
    return state == State.HELD
        ? observer.follows(Alternative.ACCESS_IN_RESET_FAULTS)
        : observer.follows(Alternative.UNUSED_OFFSET_FAULTS)
            && peripheral.presenceAt(address) == RegisterBlock.Presence.UNUSED;
  }

  boolean lacks(int address) {
    return peripheral.presenceAt(address) == RegisterBlock.Presence.UNMODELLED;
  }

  boolean isHeld() {
    return state == State.HELD;
  }

  private void touch() {
    if (!isCentral) {
      fabric.touchOutskirts();
    }
  }

  private boolean answers(int address) {
    touch();
    if (state != State.READY && !answersUnconfirmed()) {
      return false;
    }
    RegisterBlock.Presence presence = peripheral.presenceAt(address);
    if (presence == RegisterBlock.Presence.UNMODELLED) {
      observer.get().unmodelled(address);
    } else if (presence == RegisterBlock.Presence.UNUSED) {
      observer.assume(Assumption.UNUSED_OFFSET);
    }
    return presence == RegisterBlock.Presence.MODELLED;
  }

  private boolean answersUnconfirmed() {
    if (state == State.HELD) {
      observer.assume(Assumption.ACCESS_IN_RESET);
      return false;
    }
    boolean first = state == State.RELEASED;
    state = State.TRIED;
    return !(observer.chooses(Alternative.LATE_AFTER_RESET) && first);
  }
}

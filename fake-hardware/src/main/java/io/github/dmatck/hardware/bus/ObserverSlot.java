package io.github.dmatck.hardware.bus;

/** Where all parts of one chip find its observer, so that it can be changed in one place. */
public final class ObserverSlot {
  private ChipObserver observer = ChipObserver.NONE;

  /** Returns the present observer. */
  public ChipObserver get() {
    return observer;
  }

  /** Sends all later events to {@code observer}. */
  public void set(ChipObserver observer) {
    this.observer = observer;
  }
}

package io.github.dmatck.hardware.sim;

/** Acts on the chip in the middle of a core's work, which a {@link ChipObserver} never does. */
public interface Interposer {
  /** Leaves the chip alone. */
  Interposer NONE = new Interposer() {};

  /** A core is about to write a register, and the observer has yet to hear of it. */
  default void beforeWrite(int address, int value) {}

  /** A core has read a register. This and what follows come after the observer has heard. */
  default void afterRead(int address) {}

  /** A channel has accepted a trigger. */
  default void afterTrigger() {}

  /** A channel has ended. */
  default void afterEnd(int channel) {}

  /** A core has entered a handler. */
  default void afterInterrupt() {}

  /** As {@link ChipObserver#needsEveryPollFrom}. */
  default long needsEveryPollFrom() {
    return Clock.NEVER;
  }
}

package io.github.dmatck.hardware.sim;

/** A way in which a core may learn how far some channels of the DMA are. */
public enum Clue {
  /** It read that one is still busy. */
  BUSY,
  /** It read that one is idle. */
  IDLE,
  /** It read how many transfers one has left. */
  COUNT,
  /** It read where one reads next. */
  SOURCE,
  /** It read where one writes next. */
  DESTINATION,
  /** It aborts them, so what has landed by now is past. */
  ABORT,
  /** It read the interrupt flags, of which theirs are up. */
  FLAGS,
  /** It takes an interrupt, which their flags have raised. */
  INTERRUPT,
  /** It read a register that all channels share, and that shows none of them. */
  SHARED,
  /** It read a register of the peripheral that they serve. */
  PERIPHERAL,
  /** It found a word in memory that it was polling for. */
  MEMORY;

  /** Tells whether it comes from a register of one channel's own. */
  public boolean isOfOneChannel() {
    return compareTo(DESTINATION) <= 0;
  }

  /** Tells whether it shows that a channel is idle, if that is so. A flag may be an older one. */
  public boolean showsEnd() {
    return this != BUSY && compareTo(ABORT) <= 0;
  }
}

package io.github.dmatck.hardware.arm;

import java.util.List;

/**
 * How a core passes its time while nothing changes.
 *
 * @param awaited the words, in memory or registers, by which its loop decides whether to go on
 */
public record Rest(Kind kind, List<Integer> awaited) {
  static final Rest NONE = new Rest(Kind.NONE, List.of());

  /** What it does. */
  public enum Kind {
    /** It works, or watches the time. */
    NONE,
    /** It sleeps, and does more than look at some words when it wakes. */
    ASLEEP,
    /** It is in a loop, with or without a sleep, that only a change of the awaited words ends. */
    WAITING,
    /** It is in a loop that nothing ends. */
    IDLE
  }
}

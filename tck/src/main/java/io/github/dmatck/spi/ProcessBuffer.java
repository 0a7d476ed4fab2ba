package io.github.dmatck.spi;

import java.util.OptionalInt;
import java.util.function.ToIntFunction;

/** A process buffer. No process starts or dies while one of its closures runs. */
public interface ProcessBuffer {
  /** Returns its length in bytes: {@code len}. */
  int length();

  /** Returns its pointer: {@code ptr}. */
  int pointer();

  /**
   * Runs the closure on a read-only view: {@code enter}.
   *
   * @return what the HAL gave as the closure's result, or nothing for {@code NoSuchApp}
   */
  OptionalInt enter(ToIntFunction<ProcessView> closure);

  /** Drops the buffer: runs its destructor, if it has one. The kit makes no call after that. */
  default void close() {}

  /** A read-write process buffer. */
  interface Writable extends ProcessBuffer {
    /** Returns its pointer for writing: {@code mut_ptr}. */
    int mutablePointer();

    /** As {@link #enter}, with a view that takes stores: {@code mut_enter}. */
    OptionalInt enterMutably(ToIntFunction<ProcessView> closure);
  }
}

package io.github.dmatck.spi;

import java.util.Objects;

/** A lease. The kit takes it back, or closes or forgets it if it is not scoped. */
public interface LeaseHandle {
  /**
   * What a take gives back.
   *
   * @param region the memory that was lent
   * @param whole the buffer that a window unwraps to; without a window, the region again
   */
  record Taken(Span region, Span whole) {
    /** Refuses null. */
    public Taken {
      Objects.requireNonNull(region, "region");
      Objects.requireNonNull(whole, "whole");
    }
  }

  /** Returns the pointer and the length to program the DMA with. */
  Span span();

  /** Ends the lease, after the DMA has ended. */
  Taken take(Fence fence);

  /** Ends the lease at any time: waits until the DMA can no longer write, or throws to refuse. */
  default Taken guardedTake(Fence fence) {
    throw new UnsupportedOperationException("the adapter does not implement guardedTake");
  }

  /** Formats the HAL's lease, as a log statement would. */
  default String print() {
    throw new UnsupportedOperationException("the adapter does not implement print");
  }

  /** Moves the HAL's lease to another place, in a language where values move. */
  default void move() {}

  /** Drops the lease: runs its destructor. */
  default void close() {
    throw new UnsupportedOperationException("the adapter does not implement close");
  }
}

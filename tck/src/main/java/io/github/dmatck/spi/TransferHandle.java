package io.github.dmatck.spi;

import java.util.List;

/**
 * A started transfer. The kit ends it with one of {@link #await}, {@link #abort}, {@link #close}
 * and {@link #onForget}, and makes no call after that but for the features that it was told of.
 */
public interface TransferHandle {
  /** Tells, without waiting, whether the transfer is over. */
  default boolean isDone() {
    throw new UnsupportedOperationException("the adapter does not implement isDone");
  }

  /**
   * Waits for the end.
   *
   * @return the memory that the HAL gives back, source first; nothing if the HAL never owned it and
   *     its API gives nothing back
   */
  List<Span> await();

  /** Stops the transfer, and returns what {@link #await} would. */
  default List<Span> abort() {
    throw new UnsupportedOperationException("the adapter does not implement abort");
  }

  /**
   * Returns how many words have landed, or -1 if the HAL cannot be asked at this point. With {@link
   * TransferDeclaration.Feature#PROGRESS} the kit asks while the transfer runs, and once more when
   * it has been aborted.
   */
  default long progress() {
    throw new UnsupportedOperationException("the adapter does not implement progress");
  }

  /** Drops the handle: runs its destructor. */
  default void close() {
    throw new UnsupportedOperationException("the adapter does not implement close");
  }

  /**
   * Hears that the caller has forgotten the handle, as Rust's {@code mem::forget} does. An adapter
   * that stands in for a borrow checker ends the handle's borrow of its channel here. Forgetting
   * runs no code of the HAL, so touching the DMA here fails XFER-10.
   */
  default void onForget() {}
}

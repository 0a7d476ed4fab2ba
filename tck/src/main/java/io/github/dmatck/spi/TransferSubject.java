package io.github.dmatck.spi;

/** A driver for one DMA channel at a time: the {@code transfer} profile. */
public interface TransferSubject {
  /** Returns the HAL's choices, the same each time. */
  TransferDeclaration declaration();

  /** Starts a transfer of owned, static or borrowed buffers, or throws to refuse it. */
  default TransferHandle start(TransferRequest request) {
    throw new UnsupportedOperationException("the adapter does not implement start");
  }

  /**
   * Runs a whole transfer of scoped buffers, or throws to refuse it.
   *
   * @param meanwhile the caller's code, for a HAL that runs some during the transfer, once or
   *     repeatedly. It may throw.
   */
  default void runScoped(TransferRequest request, Runnable meanwhile) {
    throw new UnsupportedOperationException("the adapter does not implement runScoped");
  }
}

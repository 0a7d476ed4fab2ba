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

  /**
   * Claims a channel, for {@link TransferDeclaration.Feature#CLAIM}. The kit does so for itself and
   * for the other drivers that it plays, and only while a declared channel is free.
   *
   * @param wanted a free channel, which a HAL that chooses for itself may ignore
   * @return the channel that was claimed
   */
  default int claim(int wanted) {
    throw new UnsupportedOperationException("the adapter does not implement claim");
  }

  /**
   * Gives up a channel whose transfers have ended, for {@link TransferDeclaration.Feature#RELEASE}.
   */
  default void release(int channel) {
    throw new UnsupportedOperationException("the adapter does not implement release");
  }
}

package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferRequest;

/**
 * A correct driver whose handles borrow their channel, so that forgetting one frees the channel.
 */
class BorrowedChannelDriver extends PlainDriver {
  BorrowedChannelDriver(Board board) {
    super(board);
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.STATIC);
  }

  @Override
  protected void forgotten(TransferRequest job) {
    claimed[job.channel()] = false;
  }

  @Override
  protected void claim(TransferRequest job) {
    if (isLeftRunning(job)) {
      throw new IllegalStateException("a forgotten transfer has the channel");
    }
    super.claim(job);
  }

  protected boolean isLeftRunning(TransferRequest job) {
    return busy(job);
  }
}

package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferRequest;

/** A correct driver whose handles are futures. A poll registers the waker, for one wake-up. */
class FutureDriver extends InterruptDriver {
  protected final TransferRequest[] wakers = new TransferRequest[running.length];

  FutureDriver(Board board) {
    super(board);
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.OWNED).with(Completion.FUTURE);
  }

  @Override
  protected boolean done(TransferRequest job) {
    wakers[job.channel()] = job;
    return !busy(job);
  }

  @Override
  protected void deliver(int channel) {
    TransferRequest waker = wakers[channel];
    wakers[channel] = null;
    if (waker != null) {
      waker.signal();
    }
  }
}

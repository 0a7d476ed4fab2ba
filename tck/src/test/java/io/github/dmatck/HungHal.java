package io.github.dmatck;

import io.github.dmatck.contracts.TransferContract;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;

/** A driver whose wait never ends. */
public final class HungHal extends PlainDriver {
  HungHal(Board board) {
    super(board);
  }

  @Override
  protected void finish(TransferRequest job) {
    while (read(job, Datasheet.TRANS_COUNT) >= 0) {
      busy(job);
    }
  }

  /** Its contract test. Being nested, it runs only when another test launches it. */
  public static final class Contract implements TransferContract {
    @Override
    public TransferSubject subject(Board board) {
      return new HungHal(board);
    }
  }
}

package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.TransferRequest;
import java.util.stream.Stream;

/** Defects that only the notice of a forget brings out. */
final class ForgetDefects {
  private ForgetDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "only the borrow guards the channel",
            TrustsTheBorrow::new,
            "dst|src|port",
            Rule.XFER_14),
        defect("the notice stops the DMA", StopsOnNotice::new, "runs no code", Rule.XFER_10),
        defect("the notice waits", WaitsOnNotice::new, "runs no code", Rule.XFER_10));
  }

  private static final class TrustsTheBorrow extends BorrowedChannelDriver {
    TrustsTheBorrow(Board board) {
      super(board);
    }

    @Override
    protected boolean isLeftRunning(TransferRequest job) {
      return false;
    }
  }

  private static final class StopsOnNotice extends PlainDriver {
    StopsOnNotice(Board board) {
      super(board);
    }

    @Override
    protected void forgotten(TransferRequest job) {
      stop(job);
    }
  }

  private static final class WaitsOnNotice extends PlainDriver {
    WaitsOnNotice(Board board) {
      super(board);
    }

    @Override
    protected void forgotten(TransferRequest job) {
      awaitIdle(job);
    }
  }
}

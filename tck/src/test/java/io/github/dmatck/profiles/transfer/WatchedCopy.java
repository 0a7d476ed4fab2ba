package io.github.dmatck.profiles.transfer;

import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;

/** Two buffers that are lent for a byte-wide copy on channel 0, under a certification's judges. */
public record WatchedCopy(KitRegion source, KitRegion destination) {
  /** Lends the buffers and puts the judges to work, in a run on the bench. */
  public static WatchedCopy lend(Bench bench, int bytes) {
    TransferLender lender =
        new TransferLender(bench, TransferDeclaration.holding(Ownership.STATIC));
    TransferSpec spec =
        new TransferSpec(0, false, TransferSpec.Route.MEMORY_TO_MEMORY, 1, bytes, 0, 0, 0);
    TransferState transfer =
        new TransferState(
            lender,
            spec,
            0,
            Ownership.OWNED,
            (name, destination) -> bench.monitor().shadow().allocate(name, bytes, 1, 0, false));
    lender.transfers.add(transfer);
    bench.monitor().watchWith(lender);
    return new WatchedCopy(transfer.loans.get(0).region, transfer.loans.get(1).region);
  }
}

package io.github.dmatck.properties.transfer;

import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.Objects;

/** Two buffers that are lent for a byte-wide copy on channel 0, under a certification's judges. */
public record WatchedCopy(Region source, Region destination) {
  /** Lends the buffers and puts the judges to work, in a run on the bench. */
  public static WatchedCopy lend(Bench bench, int bytes) {
    Ledger ledger = new Ledger();
    TransferWatcher watcher =
        new TransferWatcher(
            bench.chip(), bench.monitor(), ledger, TransferDeclaration.holding(Ownership.OWNED));
    Order order = new Order(0, false, Order.Route.MEMORY_TO_MEMORY, 1, bytes, 0, 0, 0);
    Lender lender = new Lender(bench.chip(), bench.monitor(), ledger, watcher);
    Job job = Objects.requireNonNull(lender.prepare(order, Ownership.OWNED, false));
    ledger.jobs.add(job);
    ledger.call = new Ledger.Call(job, Rule.XFER_1);
    bench.monitor().watchWith(watcher);
    return new WatchedCopy(job.loans.get(0).region, job.loans.get(1).region);
  }
}

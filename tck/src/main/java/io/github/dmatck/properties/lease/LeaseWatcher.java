package io.github.dmatck.properties.lease;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.lease.Loan.Phase;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Fence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges accesses to lent regions, and is the fence that the subject is given. */
final class LeaseWatcher implements Watcher, Fence {
  /** Every lease that has begun and was not taken back. */
  final List<Loan> loans = new ArrayList<>();

  /** Whom an access to a lent region counts against, in the present call. */
  Blame trespass = Blame.on(Rule.LEASE_4);

  /** Whom a missing acquire fence counts against, in the present take. */
  Blame unfenced = Blame.on(Rule.LEASE_3);

  private final Monitor monitor;

  LeaseWatcher(Monitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public void release(int address, int bytes) {
    fence("release", Phase.LENDING, address, bytes);
  }

  @Override
  public void acquire(int address, int bytes) {
    fence("acquire", Phase.TAKING, address, bytes);
  }

  private void fence(String kind, Phase countsIn, int address, int bytes) {
    monitor.noteInSubject(
        () -> kind + " " + Words.count(bytes, "byte") + " at " + Words.address(address));
    for (Loan loan : loans) {
      if (loan.phase == countsIn) {
        loan.coverage.fence(address, bytes);
      }
    }
  }

  @Override
  public void cpuAccess(@Nullable Region region, int address, int size, boolean store) {
    for (Loan loan : loans) {
      if (loan.coverage.overlaps(address, size) && (store || loan.terms.writable())) {
        judge(loan, address, size, store);
      }
    }
    if (store && region == null) {
      monitor.reportStrayStore(trespass, address);
    }
  }

  private void judge(Loan loan, int address, int size, boolean store) {
    if (loan.phase == Phase.LENDING) {
      if (store) {
        loan.coverage.write(address, size, monitor.now());
      }
    } else if (loan.phase != Phase.TAKING || loan.writesToCome > 0) {
      loan.spoilt |= store;
      String access = store ? "stored to " : "loaded from ";
      monitor.report(
          trespass,
          "the subject " + access + loan.holding.region.element(address) + " while it was lent",
          loan.lentSince(),
          monitor.now().shows("this can race with the DMA"));
    } else if (!store && loan.coverage.isBare(address, size)) {
      monitor.report(
          unfenced,
          "take loaded " + loan.holding.region.element(address) + " before an acquire fence",
          loan.lentSince(),
          monitor.now().shows("this may miss what the DMA wrote"));
    }
  }

  @Override
  public void dmaAccess(int channel, @Nullable Region region, int address, boolean write) {
    for (Loan loan : loans) {
      if (write && loan.terms.channel() == channel && loan.coverage.overlaps(address, 1)) {
        loan.writesToCome--;
        written(loan, address, monitor.now());
      }
    }
  }

  private void written(Loan loan, int address, Moment moment) {
    if (loan.phase == Phase.TAKING) {
      loan.coverage.write(address, loan.holding.wordSize(), moment);
    } else if (loan.phase == Phase.TAKEN) {
      monitor.report(
          Blame.on(Rule.LEASE_8),
          "the DMA wrote " + loan.holding.region.element(address) + " after a guarded take",
          loan.since.shows("the CPU owns " + loan.name() + " from here on"),
          moment.shows("the DMA was not done with it"));
    }
  }
}

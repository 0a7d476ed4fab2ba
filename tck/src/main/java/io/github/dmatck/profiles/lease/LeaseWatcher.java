package io.github.dmatck.profiles.lease;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.lease.LeaseState.Phase;
import io.github.dmatck.spi.Fence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the accesses to lent regions, and is the fence that the subject is given. */
final class LeaseWatcher implements Watcher, Fence, LeaseEvents {
  /** Every lease that has begun and was not taken back. */
  final List<LeaseState> leases = new ArrayList<>();

  private final Bench bench;
  private final ScenarioMonitor monitor;

  LeaseWatcher(Bench bench) {
    this.bench = bench;
    monitor = bench.monitor();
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
    for (LeaseState lease : leases) {
      if (lease.phase == countsIn) {
        lease.coverage.fence(address, bytes);
      }
    }
  }

  @Override
  public void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    for (LeaseState lease : leases) {
      if (lease.coverage.overlaps(address, size) && (store || lease.terms.writable())) {
        touched(lease, address, size, store);
      }
    }
    if (store && region == null) {
      bench.publish(new StrayStore(address, bench.outermostCall()));
    }
  }

  private void touched(LeaseState lease, int address, int size, boolean store) {
    if (lease.phase == Phase.LENDING) {
      if (store) {
        lease.coverage.write(address, size, monitor.now());
      }
    } else if (lease.phase != Phase.TAKING || lease.writesToCome > 0) {
      bench.publish(new Trespass(lease, address, store, bench.outermostCall()));
    } else if (!store && lease.coverage.isBare(address, size)) {
      bench.publish(new UnfencedLoad(lease, address));
    }
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    for (LeaseState lease : leases) {
      if (write && lease.terms.channel() == channel && lease.coverage.overlaps(address, 1)) {
        lease.writesToCome--;
        if (lease.phase == Phase.TAKING) {
          lease.coverage.write(address, lease.buffer.wordSize(), monitor.now());
        } else if (lease.phase == Phase.TAKEN) {
          bench.publish(new LateWrite(lease, address));
        }
      }
    }
  }
}

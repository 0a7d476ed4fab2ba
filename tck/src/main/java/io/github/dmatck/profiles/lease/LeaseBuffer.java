package io.github.dmatck.profiles.lease;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Ownership;
import org.jspecify.annotations.Nullable;

/** A buffer that the subject holds, and its leases. */
final class LeaseBuffer extends AuditedMemory {
  /** The lease that it is under, abandoned or not. */
  @Nullable LeaseState lease;

  /** The last lease that was taken back. */
  @Nullable LeaseState taken;

  private @Nullable Lendable lendable;

  LeaseBuffer(Bench bench, KitRegion region, Ownership ownership) {
    super(bench, region, ownership);
    fill(address(), Patterns.noise(region.bytes(), region.index()));
  }

  void adoptedAs(Lendable adopted) {
    lendable = adopted;
  }

  Lendable lendable() {
    return requireNonNull(lendable);
  }

  boolean isAbandoned() {
    return lease != null && lease.phase == LeaseState.Phase.ABANDONED;
  }

  /** Tells whether the subject owes it to the kit: a refusal of a bad window may consume it. */
  boolean mustComeBack() {
    return !isAbandoned()
        && !(lease != null && lease.phase == LeaseState.Phase.LENDING && lease.hasBadWindow());
  }
}

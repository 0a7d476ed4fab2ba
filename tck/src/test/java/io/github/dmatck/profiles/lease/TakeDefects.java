package io.github.dmatck.profiles.lease;

import static io.github.dmatck.finding.Rule.LEASE_3;
import static io.github.dmatck.finding.Rule.LEASE_5;
import static io.github.dmatck.finding.Rule.LEASE_7;
import static io.github.dmatck.finding.Rule.LEASE_8;
import static io.github.dmatck.profiles.lease.LeaseDefectsTest.defect;

import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Span;
import java.util.stream.Stream;

/** Leases that go wrong when they are taken back. */
final class TakeDefects {
  private TakeDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "does not acquire",
            "no acquire fence over",
            LEASE_3,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void acquire(Fence fence) {}
                }),
        defect(
            "rounds the acquire down to words",
            "no acquire fence over",
            LEASE_3,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void acquire(Fence fence) {
                    fence.acquire(address, bytes & ~3);
                  }
                }),
        defect(
            "loads before the acquire",
            "before an acquire fence",
            LEASE_3,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void acquire(Fence fence) {
                    if (bytes > 0) {
                      cpu.load8(address);
                    }
                    super.acquire(fence);
                  }
                }),
        defect(
            "acquires before it waits",
            "after the acquire fence",
            LEASE_3,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public Taken guardedTake(Fence fence) {
                    checkNotTaken();
                    taken = true;
                    acquire(fence);
                    waitForIdle();
                    return giveBack();
                  }
                }),
        defect(
            "returns the buffer for the window",
            "take returned",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  Taken giveBack() {
                    Span whole = super.giveBack().whole();
                    return new Taken(whole, whole);
                  }
                }),
        defect(
            "unwraps to the window",
            "unwrapped to",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  Taken giveBack() {
                    return new Taken(super.giveBack().region(), region());
                  }
                }),
        defect(
            "terminates the window with a zero",
            "outside the window",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  Taken giveBack() {
                    if (terms.end() < buffer.memory.length()) {
                      cpu.store8(address + bytes, 0);
                    }
                    return super.giveBack();
                  }
                }),
        defect(
            "writes a stale byte back",
            "after take, .* holds",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  final int first = bytes == 0 ? 0 : cpu.load8(address);

                  @Override
                  Taken giveBack() {
                    if (bytes > 0) {
                      cpu.store8(address, first);
                    }
                    return super.giveBack();
                  }
                }),
        defect(
            "keeps the buffer locked",
            "threw IllegalStateException",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  Taken giveBack() {
                    Taken back = super.giveBack();
                    buffer.lease = this;
                    return back;
                  }
                }),
        defect(
            "frees in take",
            "which take must give back",
            LEASE_5,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  Taken giveBack() {
                    buffer.memory.free();
                    return super.giveBack();
                  }
                }),
        defect(
            "asks channel 0",
            "after a guarded take",
            LEASE_8,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  boolean isBusy() {
                    return isBusy(0);
                  }
                }),
        defect(
            "gives up waiting",
            "after a guarded take",
            LEASE_8,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void guard() {
                    cpu.idle(isBusy() ? 2000 : 0);
                  }
                }),
        defect(
            "is spent by a refusal",
            "the lease was taken",
            LEASE_8,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void guard() {
                    taken |= isBusy();
                    super.guard();
                  }
                }),
        defect(
            "frees the buffer when one of two readers is done",
            "second lease of .* was not refused",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkLease(LeaseRequest other) {
                    if (terms.writable() || other.writable()) {
                      super.checkLease(other);
                    }
                  }

                  @Override
                  Taken giveBack() {
                    Taken back = super.giveBack();
                    buffer.lease = null;
                    return back;
                  }
                }),
        defect(
            "unlocks the buffer when it refuses",
            "was not refused|while it was lent",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void guard() {
                    buffer.lease = null;
                    super.guard();
                  }
                }),
        defect(
            "always refuses",
            "guarded take threw",
            LEASE_8,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  boolean isBusy() {
                    return true;
                  }
                }));
  }
}

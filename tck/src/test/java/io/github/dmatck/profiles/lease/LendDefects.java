package io.github.dmatck.profiles.lease;

import static io.github.dmatck.finding.Rule.LEASE_1;
import static io.github.dmatck.finding.Rule.LEASE_2;
import static io.github.dmatck.finding.Rule.LEASE_4;
import static io.github.dmatck.finding.Rule.LEASE_6;
import static io.github.dmatck.finding.Rule.LEASE_7;
import static io.github.dmatck.profiles.lease.LeaseDefectsTest.defect;

import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Span;
import java.util.stream.Stream;

/** Leases that go wrong when they are made, or while they last. */
final class LendDefects {
  private LendDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "counts bytes",
            "the lease of .* reports",
            LEASE_1,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public Span span() {
                    return new Span(super.span().address(), bytes);
                  }
                }),
        defect(
            "points to the buffer, not the window",
            "the lease of .* reports",
            LEASE_1,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public Span span() {
                    return new Span(buffer.addressOf(0), super.span().length());
                  }
                }),
        defect(
            "keeps 16 bits of the length",
            "lease of 6553. bytes .* reports",
            LEASE_1,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public Span span() {
                    return new Span(address, (char) super.span().length());
                  }
                }),
        defect(
            "points elsewhere once moved",
            "the lease of .* reports",
            LEASE_1,
            (b, t) ->
                new PlainLease(b, t) {
                  int shift;

                  @Override
                  public void move() {
                    shift = 4;
                  }

                  @Override
                  public Span span() {
                    return new Span(address + shift, super.span().length());
                  }
                }),
        defect(
            "acquires where it should release",
            "no release fence over",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    fence.acquire(address, bytes);
                  }
                }),
        defect(
            "releases words as bytes",
            "no release fence over",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    fence.release(address, region().length());
                  }
                }),
        defect(
            "releases only the first time",
            "no release fence over",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    if (buffer.leasesMade == 1) {
                      super.release(fence);
                    }
                  }
                }),
        defect(
            "does not release a read-only lease",
            "no release fence over",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    if (terms.writable()) {
                      super.release(fence);
                    }
                  }
                }),
        defect(
            "stores after the release",
            "after its release fence",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    super.release(fence);
                    if (bytes > 0) {
                      cpu.store8(address, cpu.load8(address));
                    }
                  }
                }),
        defect(
            "clears what its owner stored",
            "does not hold what its owner stored",
            LEASE_2,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void release(Fence fence) {
                    if (bytes > 0) {
                      cpu.store8(address, 0);
                    }
                    super.release(fence);
                  }
                }),
        defect(
            "prints the contents",
            "loaded from .* while it was lent",
            LEASE_4,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public String print() {
                    return bytes == 0 ? "[]" : "[" + cpu.load8(address) + ", ...]";
                  }
                }),
        defect(
            "scrubs the region when dropped",
            "stored to .* while it was lent",
            LEASE_4,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public void close() {
                    if (bytes > 0) {
                      cpu.store8(address, 0);
                    }
                  }
                }),
        defect(
            "frees when dropped",
            "dropping the lease freed",
            LEASE_6,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public void close() {
                    buffer.memory.free();
                  }
                }),
        defect(
            "ends the loan when dropped",
            "was not refused|while it was lent",
            LEASE_6,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  public void close() {
                    buffer.lease = null;
                  }
                }),
        defect(
            "leaves earlier views open",
            "while it was lent",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkAccess(int index, boolean store) {}
                }),
        defect(
            "leaves the last word open",
            "while it was lent",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkAccess(int index, boolean store) {
                    if (index < terms.end() - 1) {
                      super.checkAccess(index, store);
                    }
                  }
                }),
        defect(
            "lends twice",
            "a second lease .* was not refused",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkLease(LeaseRequest other) {}
                }),
        defect(
            "can be taken twice",
            "was not refused",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkNotTaken() {}
                }),
        defect(
            "revives with the next lease",
            "was not refused",
            LEASE_7,
            (b, t) ->
                new PlainLease(b, t) {
                  @Override
                  void checkNotTaken() {
                    if (buffer.lease == null) {
                      super.checkNotTaken();
                    }
                  }
                }));
  }
}

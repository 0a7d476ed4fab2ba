package io.github.dmatck.profiles.lease;

import static io.github.dmatck.spi.LeaseDeclaration.Feature.GUARDED_TAKE;
import static io.github.dmatck.spi.LeaseDeclaration.Feature.READ_ONLY;
import static io.github.dmatck.spi.LeaseDeclaration.Feature.WINDOWS;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.subject.JavaSubject;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A buffer that leaves every decision to its lease. */
public final class PlainLendable implements Lendable {
  static final LeaseDeclaration EVERYTHING =
      LeaseDeclaration.holding(Ownership.OWNED, Ownership.STATIC, Ownership.SCOPED)
          .with(READ_ONLY, WINDOWS, GUARDED_TAKE);

  /** Makes one kind of lease. */
  interface Leases extends BiFunction<PlainLendable, LeaseRequest, PlainLease> {}

  final CpuPort cpu;
  final Memory memory;
  PlainLease lease;
  int leasesMade;
  private final Leases leases;

  private PlainLendable(CpuPort cpu, Memory memory, Leases leases) {
    this.cpu = cpu;
    this.memory = memory;
    this.leases = leases;
  }

  /** Returns the subject with no defect. */
  public static Subject correct() {
    return subject("plain", EVERYTHING, PlainLease::new);
  }

  static Subject subject(String name, LeaseDeclaration declaration, Leases leases) {
    Function<Board, ?> adapter = board -> new Adapter(board.cpu(), declaration, leases);
    return new JavaSubject(name, List.of(), Map.of(Profile.LEASE, adapter));
  }

  int addressOf(int index) {
    return memory.address() + index * memory.wordSize();
  }

  @Override
  public LeaseHandle lend(LeaseRequest terms, Fence fence) {
    if (lease != null) {
      lease.checkLease(terms);
    }
    leasesMade++;
    lease = leases.apply(this, terms);
    lease.release(fence);
    return lease;
  }

  @Override
  public int load(int index) {
    if (lease != null) {
      lease.checkAccess(index, false);
    }
    int value = 0;
    for (int lane = 0; lane < memory.wordSize(); lane++) {
      value |= cpu.load8(addressOf(index) + lane) << 8 * lane;
    }
    return value;
  }

  @Override
  public void store(int index, int value) {
    if (lease != null) {
      lease.checkAccess(index, true);
    }
    for (int lane = 0; lane < memory.wordSize(); lane++) {
      cpu.store8(addressOf(index) + lane, value >> 8 * lane);
    }
  }

  private record Adapter(CpuPort cpu, LeaseDeclaration declaration, Leases leases)
      implements LeaseSubject {
    @Override
    public Lendable adopt(Memory memory) {
      return new PlainLendable(cpu, memory, leases);
    }
  }
}

package io.github.dmatck.watch;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.ledger.Ledger;
import io.github.dmatck.ledger.Policy;
import io.github.dmatck.machine.Chips;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.subject.Site;
import io.github.dmatck.watch.Claim.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A board that reports USE-1 to USE-7 when it is closed, each with both conflicting accesses. Open
 * one in a JUnit test or in each try of a jqwik property, and tell it what is lent and shared; a
 * lease's fence is the natural place for that.
 *
 * <pre>
 * try (WatchedBoard board = WatchedBoard.open()) {
 *   int buffer = board.allocate("buffer", 16);
 *   board.lend(buffer, 16);
 *   new AcmeDriver(board).receive(buffer, 16);
 *   board.take(buffer);
 * }
 * </pre>
 *
 * <p>The chip halts on a HardFault, on a sleep that nothing ends, and after 100 million cycles. The
 * call of the port then throws an {@link AssertionError}, and so does {@link #close}.
 *
 * <p>It serves one thread. Once it is closed, any other use of it or of its ports throws an {@link
 * IllegalStateException}. Each method refuses a negative number of bytes with an {@link
 * IllegalArgumentException}.
 */
public final class WatchedBoard implements Board, AutoCloseable {
  private static final long MOST_CYCLES = 100_000_000;
  private static final int SETTLING_CYCLES = 10_000_000;

  /** Well below the settling time, so that a stalled write still lands where it is judged. */
  private static final int LONGEST_STALL = 10_000;

  private final Chip chip = new Chip(Chips.FOR_SCENARIOS);
  private final ScenarioMonitor monitor =
      new ScenarioMonitor(chip, MemoryPlan.USUAL, Site::ofCaller);
  private final Ledger<Claim> ledger =
      new Ledger<>(chip.dma(), chip.hearsay(), Policy.LOOK_AT_IDLE);
  private final List<Claim> claims = ledger.loans();
  private final Lifetime lifetime = new Lifetime();
  private final Board board;
  private final DutyReports breaches;
  private final DutyWatcher watcher;

  /** What sets a lease apart from one that is static and that the DMA may write. */
  public enum Terms {
    /** The DMA may only read, so the CPU may read too. */
    READ_ONLY,
    /** It must be taken. A lease of stack memory always must. */
    SCOPED
  }

  private WatchedBoard(DmaTiming timing) {
    chip.stack().place(MemoryPlan.USUAL.stackTop(), MemoryPlan.USUAL.stackLimit());
    chip.releaseResets();
    chip.sram().watch(chip.sram().base(), chip.sram().size());
    chip.dma().setTiming(timing);
    chip.clock().setDeadline(MOST_CYCLES);
    board = chip.board(chip.sram().base(), MemoryPlan.USUAL.heap());
    Trace trace = new Trace();
    breaches = new DutyReports(trace);
    watcher = new DutyWatcher(chip, monitor, breaches, ledger);
    monitor.reset(trace);
    monitor.watchWith(watcher);
  }

  /** Opens a board whose DMA is never held up. */
  public static WatchedBoard open() {
    return open(0);
  }

  /**
   * Opens a board on which each write of the DMA stalls for some cycles: a value to generate.
   *
   * @throws IllegalArgumentException unless that is from 0 to 10,000
   */
  public static WatchedBoard open(int stallCycles) {
    if (stallCycles < 0 || stallCycles > LONGEST_STALL) {
      throw new IllegalArgumentException(
          "a stall lasts 0 to " + LONGEST_STALL + " cycles, not " + stallCycles);
    }
    return new WatchedBoard(new DmaTiming(0, 0, 0, stallCycles, DmaTiming.MAX_DEPTH));
  }

  /** Opens a board whose DMA keeps to a schedule from {@link DmaArbitraries#busSchedules}. */
  public static WatchedBoard open(BusSchedule schedule) {
    WatchedBoard board = new WatchedBoard(schedule.schedule.bus());
    board.chip.ports().forEach(port -> port.setPeriod(schedule.schedule.peripheralPeriod()));
    return board;
  }

  @Override
  public CpuPort cpu() {
    return port(false);
  }

  /** Returns the port for process buffers' views. On {@link #cpu}, a share is used by pointer. */
  public CpuPort viewCpu() {
    return port(true);
  }

  /**
   * {@inheritDoc}
   *
   * <p>The DMA may use this memory without a lease, as for a filler word.
   */
  @Override
  public int allocateStatic(int bytes) {
    lifetime.requireOpen();
    return board.allocateStatic(bytes);
  }

  @Override
  public void setInterruptHandler(int irq, Runnable handler) {
    lifetime.requireOpen();
    board.setInterruptHandler(irq, handler);
  }

  /**
   * Returns the address of new, zeroed, word-aligned memory, which reports call {@code name}.
   *
   * @throws IllegalArgumentException if there is no room. There is for 250 buffers with 140 KiB in
   *     all, and freed memory is not used again.
   */
  public int allocate(String name, int bytes) {
    lifetime.requireOpen();
    Objects.requireNonNull(name, "name");
    requireSize(bytes);
    if (!monitor.shadow().hasRoom(bytes, false)) {
      throw new IllegalArgumentException(
          "cannot allocate " + bytes + " bytes: the board is full, and does not reuse memory");
    }
    return monitor.shadow().allocate(name, bytes, 1, 0, false).address();
  }

  /**
   * Ends the life of what {@link #allocate} returned: it is freed, or its process dies.
   *
   * @throws IllegalArgumentException if it never returned this address
   */
  public void free(int address) {
    lifetime.requireOpen();
    KitRegion region = monitor.shadow().near(address);
    if (region == null || region.address() != address) {
      throw new IllegalArgumentException("nothing was allocated at " + Words.address(address));
    }
    claims.removeIf(claim -> claim.kind == Kind.SHARED && claim.overlaps(address, region.bytes()));
    claim(Kind.DEAD, "free", address, region.bytes(), false, false);
  }

  /** Says that a region is now the DMA's. */
  public void lend(int address, int bytes, Terms... terms) {
    List<Terms> given = List.of(terms);
    boolean scoped = given.contains(Terms.SCOPED) || MemoryPlan.USUAL.isStack(address);
    claim(Kind.LENT, "lend", address, bytes, !given.contains(Terms.READ_ONLY), scoped);
  }

  /**
   * Says that the region lent at this address is the CPU's again.
   *
   * @throws IllegalArgumentException if no lease starts there
   */
  public void take(int address) {
    Claim lease = leaseAt(address);
    claims.remove(lease);
    Moment taken = claim(Kind.TAKEN, "take", address, lease.bytes, false, false).since;
    if (lease.isUnseenBy(0)) {
      breaches.add(
          Duty.USE_2,
          describe(address) + " was taken before the end of the transfer was observed",
          lease.lastAccess.shows("the DMA uses it"),
          taken.shows("no status has shown the channel idle since"));
    }
  }

  /**
   * Says that the lease at this address was dropped. A static one stays lent for ever.
   *
   * @throws IllegalArgumentException if no lease starts there
   */
  public void drop(int address) {
    checkNotScoped(leaseAt(address), "drop " + describe(address), "was dropped");
  }

  /** Says that a process shares part of its memory, until that is {@linkplain #free freed}. */
  public void share(int address, int bytes, boolean writable) {
    claim(Kind.SHARED, writable ? "share" : "share read-only", address, bytes, writable, false);
  }

  /**
   * Runs {@code closure} as if inside {@code mut_enter} of a share, where only views may touch it.
   */
  public void duringMutEnter(int address, int bytes, Runnable closure) {
    Claim entry = claim(Kind.ENTERED, "mut_enter", address, bytes, true, false);
    try {
      closure.run();
    } finally {
      claims.remove(entry);
    }
  }

  /**
   * Gives the DMA 10 million cycles to finish, and reports. Only accesses that happened are judged,
   * so a channel that still waits for its DREQ shows nothing. Closing again does nothing.
   *
   * @throws AssertionError if a duty was breached, the chip halted, or the model lacks a register
   *     that was used
   */
  @Override
  public void close() {
    if (lifetime.isClosed()) {
      return;
    }
    try {
      // After a halt, whatever is left undone is the halt's doing.
      if (lifetime.firstHalt().isEmpty()) {
        settle();
      }
    } finally {
      lifetime.close();
    }
    List<String> reports = new ArrayList<>(breaches.reports());
    lifetime.firstHalt().ifPresent(reports::add);
    monitor.observations().gaps().forEach(gap -> reports.add("Inconclusive: " + gap));
    if (!reports.isEmpty()) {
      monitor.observations().readings().forEach(it -> reports.add("Assumes: " + it.describe()));
      throw new AssertionError(String.join("\n\n", reports));
    }
  }

  private void settle() {
    chip.clock().setDeadline(chip.clock().now() + MOST_CYCLES);
    try {
      cpu().idle(SETTLING_CYCLES);
    } catch (AssertionError error) {
      if (lifetime.firstHalt().isEmpty()) {
        throw error; // A handler's own assertion.
      }
      return;
    }
    for (Claim claim : claims) {
      if (claim.kind == Kind.LENT) {
        checkNotScoped(claim, "the test ends", "was never taken");
      }
    }
  }

  private CpuPort port(boolean ofViews) {
    lifetime.requireOpen();
    return new WatchedPort(board.cpu(), lifetime, watcher, ofViews);
  }

  private void checkNotScoped(Claim lease, String event, String fate) {
    if (lease.scoped) {
      breaches.add(
          Duty.USE_3,
          "the scoped lease of " + describe(lease.address) + " " + fate,
          lease.since.shows("a scoped lease"),
          monitor.noteInSubject(() -> event).shows("it " + fate));
    }
  }

  private Claim leaseAt(int address) {
    lifetime.requireOpen();
    Optional<Claim> lease =
        claims.stream().filter(it -> it.kind == Kind.LENT && it.address == address).findFirst();
    return lease.orElseThrow(
        () -> new IllegalArgumentException("nothing is lent at " + describe(address)));
  }

  private Claim claim(
      Kind kind, String verb, int address, int bytes, boolean writable, boolean scoped) {
    lifetime.requireOpen();
    requireSize(bytes);
    Moment now = monitor.noteInSubject(() -> verb + " " + describe(address));
    Claim claim = new Claim(kind, address, bytes, writable, scoped, now);
    claims.add(claim);
    return claim;
  }

  private static void requireSize(int bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("a region cannot have " + bytes + " bytes");
    }
  }

  private String describe(int address) {
    return monitor.shadow().describe(address);
  }
}

package io.github.dmatck.profiles.lending;

import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.ledger.Ledger;
import io.github.dmatck.ledger.Loan;
import io.github.dmatck.ledger.Policy;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.StackFrames;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.StormDetector;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lends buffers to a driver, takes them back, and publishes each access that is not plainly in
 * order. It waits for the DMA to really touch a buffer before it says that it still could, so every
 * way of stopping a channel passes.
 */
public abstract class Lender implements Watcher, LoanEvents {
  protected final Bench bench;
  protected final ScenarioMonitor monitor;

  /** Shared by the players of its drivers. The lender itself never acts on the chip. */
  public final Cues cues;

  /** Has a loan only while its last write is unseen, which spares most polls all work. */
  final Ledger<Loan> ledger;

  private final StormDetector storms;
  private final StackFrames frames;
  private final String driver;
  private boolean hasMoved;

  /** By the index of their regions, which are the only ones in a scenario. */
  private BufferLoan[] loans = {};

  protected Lender(Bench bench) {
    this(bench, "the driver", Policy.ANY_LOOK);
  }

  /** Takes what messages call the driver, for a subject that may have several. */
  protected Lender(Bench bench, String driver, Policy policy) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.driver = driver;
    cues = new Cues(bench);
    ledger = new Ledger<>(bench.chip().dma(), bench.chip().hearsay(), policy);
    storms = new StormDetector(bench);
    frames = new StackFrames(bench.chip(), monitor);
  }

  /** Listens from now on, and lets the cues act. */
  public final void attach() {
    monitor.watchWith(this);
    bench.chip().interpose(cues);
  }

  /** Tells whether an address outside memory is one that the driver was given for the DMA. */
  protected abstract boolean isNamed(int address);

  /** Tells whether an access of the DMA shows that it does the driver's work. */
  protected boolean isWork(int address) {
    return true;
  }

  /** Returns the transfer or the stream that last had a channel, if any. */
  protected abstract @Nullable Object borrowerOf(int channel);

  /**
   * Fills a region and lends it, in the place of any earlier loan of it.
   *
   * @param data what a source holds; a destination differs from it everywhere
   * @param words how many are to move
   */
  public BufferLoan lend(
      Object borrower,
      KitRegion region,
      Ownership ownership,
      boolean destination,
      byte[] data,
      int words) {
    BufferLoan loan = new BufferLoan(this, borrower, region, ownership, destination, words);
    byte[] contents = Arrays.copyOf(data, region.bytes());
    loan.fill(region.address(), destination ? Patterns.complement(contents) : contents);
    loan.unreleasedStore = monitor.note(() -> "the caller fills " + region.name());
    loans = Arrays.copyOf(loans, Math.max(loans.length, region.index() + 1));
    loans[region.index()] = loan;

    if (words > 0) {
      monitor.dmaUse().expectOf(driver);
    }
    return loan;
  }

  public BufferLoan loanOf(KitRegion region) {
    return loans[region.index()];
  }

  /** Records that a channel has been triggered for these buffers. */
  public void startedOn(int channel, List<BufferLoan> started) {
    started.forEach(loan -> loan.channel = channel);
  }

  /** Ends the DMA's use of buffers with which the subject says that it has done. */
  void reportedDone(Object borrower, List<BufferLoan> done, Moment moment) {
    bench.publish(new ReportedDone(borrower, done, moment));
    withdraw(done, Action.IS_DONE, "the transfer was reported as done", moment);
  }

  /** Takes back the buffers that a call, which has just ended, was to return. */
  public void giveBack(Call call, List<BufferLoan> due, List<Span> returned) {
    Moment moment = monitor.note(() -> call.name() + " returns");
    bench.publish(new GivenBack(call, due, returned, moment));
    String ended = call.is(Action.RUN_SCOPED) ? " ended" : " returned";
    withdraw(due, call.action(), call.name() + ended, moment);
    due.forEach(loan -> loan.held = false);
  }

  /** Takes back the buffers of a start that was refused. */
  public void refused(List<BufferLoan> due, Moment moment) {
    withdraw(due, Action.START, "the transfer was refused", moment);
  }

  /** Ends the borrows of a handle that is gone. What it neither frees nor borrowed is leaked. */
  public void abandon(List<BufferLoan> due, Action how) {
    String event = how == Action.DROP ? "the handle was dropped" : "the handle was forgotten";
    Moment moment = monitor.note(() -> event);
    for (BufferLoan loan : due) {
      loan.abandonedBy = how;
      if (loan.ownership() == Ownership.BORROWED) {
        withdraw(List.of(loan), how, event, moment);
        loan.held = false;
      }
    }
  }

  void freed(BufferLoan loan) {
    Call call = bench.outermostCall();
    Action during =
        call != null && call.about().equals(loan.borrower) ? call.action() : Action.IDLE;
    loan.held = false;
    if (loan.withdrawal == null) {
      loan.withdrawal =
          new BufferLoan.Withdrawal(
              Objects.requireNonNullElse(loan.abandonedBy, during),
              true,
              loan.name() + " was freed",
              monitor.now().shows(loan.name() + " may be reused from here on"));
    }
  }

  /** The first reason stands. */
  private static void withdraw(List<BufferLoan> due, Action during, String event, Moment moment) {
    for (BufferLoan loan : due) {
      if (loan.withdrawal == null) {
        Evidence since = moment.shows("the CPU owns the buffers from here on");
        loan.withdrawal = new BufferLoan.Withdrawal(during, false, event, since);
      }
    }
  }

  @Override
  public void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    if (region == null) {
      if (store) {
        bench.publish(new StrayStore(address, bench.outermostCall()));
      }
      return;
    }
    BufferLoan loan = loanOf(region);
    if (store) {
      loan.unreleasedStore = monitor.now();
      loan.storedToAfterTrigger |= loan.channel >= 0;
    }
    if (!loan.held && loan.withdrawal != null) {
      bench.publish(new UseAfterReturn(loan, address, store, loan.withdrawal));
    } else if ((store || loan.destination)
        && loan.race == null
        && loan.channel >= 0
        && bench.chip().dma().isBusy(loan.channel)) {
      // It is one only if the DMA touches the buffer again.
      loan.race = new Race(loan, monitor.now(), store);
    }
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    if (!hasMoved && isWork(address)) {
      hasMoved = true;
      monitor.dmaUse().movedBy(driver);
    }
    if (region == null) {
      outsideBuffers(channel, address, write);
      return;
    }
    BufferLoan loan = loanOf(region);
    if (write) {
      if (!loan.writes.isUnseenBy(BufferLoan.SUBJECTS_CORE)) {
        ledger.loans().add(loan.writes);
      }
      loan.written(monitor.now());
    }
    if (loan.withdrawal != null) {
      bench.publish(new LateAccess(new DmaAccess(address, write, null), loan, loan.withdrawal));
    } else if (loan.words == 0) {
      bench.publish(new NeedlessAccess(new DmaAccess(address, write, loan.borrower)));
    } else if (write && !loan.destination) {
      bench.publish(new SourceWritten(new DmaAccess(address, true, loan.borrower)));
    } else if (loan.race != null) {
      bench.publish(loan.race);
    }
  }

  /** No buffer and no peripheral that the kit hands out is there. */
  @Override
  public void dmaUnmodelled(int channel, int address, boolean write) {
    bench.publish(new StrayAccess(new DmaAccess(address, write, borrowerOf(channel))));
  }

  private void outsideBuffers(int channel, int address, boolean write) {
    if (isNamed(address)
        || monitor.plan().isSubjects(address)
        || (!write && bench.chip().spaceOf(address) == Space.FLASH)
        || frames.isLive(channel, address)) {
      return;
    }
    DmaAccess access = new DmaAccess(address, write, borrowerOf(channel));
    KitRegion near = monitor.shadow().near(address);
    if (near != null && address + near.wordSize() > near.end()) {
      bench.publish(new Overrun(access, loanOf(near)));
    }
    bench.publish(
        monitor.plan().isStack(address)
            ? new DeadFrameAccess(access, frames.deathOf(channel, address))
            : new StrayAccess(access));
  }

  @Override
  public void revealed(int core, Clue clue, int channels) {
    ledger.revealed(core, clue, channels);
  }

  @Override
  public final void exceptionEntered() {
    storms.entered();
  }

  @Override
  public final void exceptionReturned() {
    storms.returned();
  }

  @Override
  public void fence() {
    for (BufferLoan loan : loans) {
      loan.unreleasedStore = null;
      if (loan.observation() != null) {
        loan.unacquiredWrite = null;
      }
    }
  }

  @Override
  public void triggered(int channel, int source) {
    frames.triggered(channel);
  }

  @Override
  public void ended(int channel, Ending ending) {
    storms.transferEnded();
  }

  @Override
  public void stackRose(int stackPointer) {
    frames.stackRose(stackPointer);
  }
}

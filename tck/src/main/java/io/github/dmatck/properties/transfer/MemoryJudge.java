package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.StackFrames;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.subject.MemoryPlan;
import org.jspecify.annotations.Nullable;

/**
 * Judges who touches which memory. It waits for the DMA to really touch a buffer before it says
 * that it still could, so every way of stopping a channel passes.
 */
final class MemoryJudge {
  private final Rp2040 chip;
  private final Monitor monitor;
  private final Ledger ledger;
  private final StackFrames frames;

  MemoryJudge(Rp2040 chip, Monitor monitor, Ledger ledger, StackFrames frames) {
    this.chip = chip;
    this.monitor = monitor;
    this.ledger = ledger;
    this.frames = frames;
  }

  void cpuAccess(@Nullable Loan loan, int address, boolean store) {
    if (loan == null) {
      if (store) {
        Ledger.Call call = ledger.call;
        monitor.reportStrayStore(
            call == null ? Blame.on(Rule.XFER_1) : call.job().blame(Rule.XFER_1), address);
      }
    } else if ((store || loan.destination)
        && loan.racingAccess == null
        && loan.job.triggered
        && ledger.latestOn(loan.job.channel()) == loan.job
        && chip.dma().isBusy(loan.job.channel())) {
      loan.racingAccess = monitor.now();
      loan.racingAccessStores = store;
    }
  }

  void dmaAccess(int channel, @Nullable Loan loan, int address, boolean write) {
    if (loan == null) {
      outsideBuffers(channel, address, write);
      return;
    }
    Loan.Withdrawal withdrawal = loan.withdrawal;
    if (withdrawal != null) {
      stop(withdrawal.blame(), address, write, withdrawal.after(), withdrawal);
    } else if (loan.forNothing) {
      stop(loan.job.blame(Rule.XFER_1), address, write, "for an empty transfer", null);
    } else if (write && !loan.destination) {
      stop(loan.job.blame(Rule.XFER_2), address, true, "in the source", null);
    } else if (loan.racingAccess != null) {
      race(loan, loan.racingAccess);
    }
  }

  /** The subject gave a buffer back to the allocator. */
  void freed(Loan loan) {
    String name = loan.region.name();
    Moment now = monitor.noteInSubject(() -> "free " + name);
    Job.Fate fate = loan.job.fate;
    String wrong = null;
    if (loan.ownership() != Ownership.OWNED) {
      wrong = ", which it does not own";
    } else if (loan.freed) {
      wrong = " twice";
    } else if (fate == Job.Fate.FINISHED || fate == Job.Fate.ABORTED) {
      wrong = " after giving it back";
    }
    if (wrong != null) {
      monitor.reportAndStop(
          Blame.on(Rule.XFER_14),
          "the subject freed " + name + wrong,
          now.shows("not its to free"));
    }
    loan.freed = true;
    loan.withdraw(
        loan.job.blame(ruleOnFreeing(loan.job)),
        "after " + name + " was freed",
        now.shows(name + " may be reused from here on"));
  }

  private Rule ruleOnFreeing(Job job) {
    Ledger.Call call = ledger.call;
    if (job.fate == Job.Fate.FORGOTTEN) {
      return Rule.XFER_10;
    }
    if (job.fate == Job.Fate.DROPPED) {
      return Rule.XFER_9;
    }
    boolean ending = call != null && call.job() == job && job.fate == Job.Fate.HELD;
    return ending && call != null ? call.rule() : Rule.XFER_2;
  }

  private void race(Loan loan, Moment access) {
    String name = loan.region.name();
    monitor.reportAndStop(
        loan.job.blame(Rule.XFER_3),
        "the CPU "
            + (loan.racingAccessStores ? "stored to " : "loaded from ")
            + name
            + " while the DMA was using it",
        access.shows(name + " is lent to the DMA"),
        monitor.now().shows("the DMA was not done with it"));
  }

  private void outsideBuffers(int channel, int address, boolean write) {
    for (Job job : ledger.jobs) {
      if (job.names(address & ~3) && job.order.words() > 0 && job.fate != Job.Fate.REFUSED) {
        return;
      }
    }
    boolean subjectsOwn =
        (address >= MemoryPlan.STATICS && address < MemoryPlan.HEAP)
            || (!write && MemoryMap.isFlash(address));
    if (subjectsOwn || frames.isLive(channel, address)) {
      return;
    }
    Job job = ledger.latestOn(channel);
    Blame blame = job == null ? Blame.on(Rule.XFER_2) : job.blame(Rule.XFER_2);
    if (StackFrames.isStack(address)) {
      monitor.reportAndStop(
          blame,
          touched(address, write) + " in a stack frame that had ended",
          frames.deathOf(channel, address).shows("the frame is dead from here on"),
          monitor.now().shows("a dead stack frame"));
    } else {
      Region near = monitor.shadow().near(address);
      String where = near == null ? "outside what was lent" : "outside " + near.name();
      stop(blame, address, write, where, null);
    }
  }

  private void stop(
      Blame blame, int address, boolean write, String how, Loan.@Nullable Withdrawal withdrawal) {
    String message = touched(address, write) + " " + how;
    if (withdrawal == null) {
      monitor.reportAndStop(blame, message, monitor.now().shows(how));
    } else {
      monitor.reportAndStop(blame, message, withdrawal.since(), monitor.now().shows(how));
    }
  }

  private String touched(int address, boolean write) {
    return (write ? "the DMA wrote " : "the DMA read ") + describe(address);
  }

  private String describe(int address) {
    return monitor.shadow().describe(address);
  }
}

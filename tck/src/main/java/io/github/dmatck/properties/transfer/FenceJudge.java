package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.TransferDeclaration.Fences;

/** Judges the order of stores, fences, triggers and observed completions: XFER-4 and XFER-5. */
final class FenceJudge {
  private final Monitor monitor;
  private final Ledger ledger;
  private final boolean instructions;

  FenceJudge(Monitor monitor, Ledger ledger, Fences fences) {
    this.monitor = monitor;
    this.ledger = ledger;
    this.instructions = fences == Fences.INSTRUCTION;
  }

  void cpuStore(Loan loan) {
    loan.unreleasedStore = monitor.now();
  }

  void dmaWrite(Loan loan) {
    loan.unacquiredWrite = monitor.now();
    loan.observation = null;
  }

  /** Any of the channel's or the shared registers counts; XFER-6 finds a misread one. */
  void registerRead(int address) {
    if (!DmaRegisters.contains(address)) {
      return;
    }
    int channel = DmaRegisters.channelOf(address);
    for (Loan loan : ledger.loans) {
      if (loan.observation == null && (channel < 0 || channel == loan.job.channel())) {
        loan.observation = monitor.now();
      }
    }
  }

  void fence() {
    for (Loan loan : ledger.loans) {
      loan.unreleasedStore = null;
      if (loan.observation != null) {
        loan.unacquiredWrite = null;
      }
    }
  }

  void triggered(Job job) {
    if (!instructions || job.order.words() == 0) {
      return;
    }
    monitor.reach(Rule.XFER_4);
    for (Loan loan : job.loans) {
      Moment store = loan.unreleasedStore;
      if (store != null) {
        String name = loan.region.name();
        monitor.report(
            Blame.on(Rule.XFER_4),
            "no fence stands between the last store to " + name + " and the trigger",
            store.shows("the last store to " + name),
            monitor.now().shows("no fence since"));
      }
    }
  }

  /** A buffer came back from a call that {@code rule} is about. */
  void givenBack(Loan loan, Rule rule, Moment returned) {
    if (!loan.destination || !loan.job.triggered) {
      return;
    }
    monitor.reach(Rule.XFER_5);
    Moment write = loan.unacquiredWrite;
    Moment observation = loan.observation;
    // An abort that returns too early has not observed the end either, and that is one defect.
    Blame blame = rule == Rule.XFER_7 ? Blame.on(Rule.XFER_5).unless(rule) : Blame.on(Rule.XFER_5);
    String name = loan.region.name();
    if (write != null && observation == null) {
      monitor.report(
          blame,
          name + " was given back although the end of the transfer was never observed",
          write.shows("the last write"),
          returned.shows("no status was read since"));
    } else if (write != null && observation != null && instructions) {
      monitor.report(
          blame,
          "no fence stands between observing the end and giving " + name + " back",
          observation.shows("the end is observed"),
          returned.shows("no fence since"));
    }
  }
}

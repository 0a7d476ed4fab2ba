package io.github.dmatck.duties;

import io.github.dmatck.hardware.bus.Sram;

/** USE-4: the open loans, and what the program has learnt of them. */
final class Races implements Check {
  private static final int MOST_LOANS = 32;

  private final Sram sram;
  private final Channels channels;
  private final Memory memory;
  private final Breaches breaches;
  private final Replays replays;
  private final Loan[] loans = new Loan[MOST_LOANS];
  private int open;

  Races(Sram sram, Channels channels, Memory memory, Breaches breaches) {
    this.sram = sram;
    this.channels = channels;
    this.memory = memory;
    this.breaches = breaches;
    replays = new Replays(channels, breaches);
  }

  /** A fixed address is a cell that holds the latest sample, or the next value to send. */
  @Override
  public void started(Transfer transfer) {
    if (transfer.reads.step != 0 || (!transfer.isPaced() && transfer.writes.isInSram())) {
      lend(transfer.reads);
    }
    if (transfer.writes.step != 0 || transfer.count == 1) {
      lend(transfer.writes);
    }
  }

  @Override
  public void finish(boolean cpuHasStopped) {
    while (open > 0) {
      close(0);
    }
    replays.finish();
  }

  /** The program has learnt how far these channels are, and so their partners. */
  void observe(int known) {
    observe(known, true);
  }

  private void observe(int known, boolean tellsPlaceInRing) {
    for (int i = open - 1; i >= 0; i--) {
      Pass pass = loans[i].pass;
      if ((channels.get(pass.transfer.channel).partners & known) != 0
          && (tellsPlaceInRing || pass.ended || !pass.laps())) {
        pass.seen = pass.done;
        if (pass.ended) {
          close(i);
        }
      }
    }
  }

  /** The program has read a register of a peripheral, which may say that it has all it needs. */
  void observeBlock(int block) {
    for (int channel = 0; open > 0 && channel < channels.count(); channel++) {
      if (channels.get(channel).block == block) {
        observe(1 << channel, false);
      }
    }
  }

  boolean isQuiet() {
    return open == 0;
  }

  void cpuAccess(int striped, int size, boolean stores, int pc) {
    int found = 0;
    for (int i = 0; i < open; i++) {
      Loan loan = loans[i];
      Pass pass = loan.pass;
      int address = sram.inViewOf(pass.base, striped);
      if (address < loan.high
          && address + size > loan.low
          && (stores || pass.writes)
          && !pass.settled
          && !loan.lap.isFree()
          && loan.cpuAccess(address, size, stores, pc)) {
        found |= pass.transfer.bit();
      }
    }
    if (found != 0) {
      observe(found);
    }
  }

  private void lend(Pass pass) {
    if (!pass.isInSram() || pass.settled || pass.count == 0) {
      return;
    }
    if (open == MOST_LOANS) {
      int oldest = 0;
      while (!loans[oldest].pass.ended) {
        oldest++;
      }
      close(oldest);
    }
    Loan loan =
        new Loan(pass, sram.endOfView(pass.base), replays.begin(pass), channels, memory, breaches);
    int partners = channels.get(pass.transfer.channel).partners;
    for (int i = 0; pass.transfer.startedByCpu && i < open; i++) {
      if ((partners & loans[i].pass.transfer.bit()) == 0) {
        loans[i].meet(loan);
      }
    }
    watch(loan, true);
    loans[open++] = loan;
    pass.loan = loan;
  }

  private void close(int index) {
    Loan loan = loans[index];
    System.arraycopy(loans, index + 1, loans, index, --open - index);
    loan.close();
    watch(loan, false);
    // They may share a page with it.
    for (int i = 0; i < open; i++) {
      watch(loans[i], true);
    }
  }

  private void watch(Loan loan, boolean watched) {
    sram.watchForNow(loan.low, loan.high - loan.low, watched);
  }
}

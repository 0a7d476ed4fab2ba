package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Space;
import java.util.List;

/** USE-4: the open loans, and what the program has learnt of them. */
final class Races extends DutyCheck {
  private static final int MOST_LOANS = 32;

  boolean hasUsedSpareRam;

  private final Laps replays;
  private final List<PassLoan> loans;

  Races(RunState run) {
    super(run);
    loans = ledger.loans();
    replays = new Laps(this);
  }

  /** A fixed address is a cell that holds the latest sample, or the next value to send. */
  @Override
  void started(ChannelRun transfer) {
    if (transfer.reads.step != 0 || (!transfer.isPaced() && transfer.writes.isInSram())) {
      lend(transfer.reads);
    }
    if (transfer.writes.step != 0 || transfer.count == 1) {
      lend(transfer.writes);
    }
  }

  @Override
  void finish(boolean cpuHasStopped) {
    while (!loans.isEmpty()) {
      close(loans.get(0));
    }
    replays.finish();
  }

  /** The program has read a register of a peripheral, which may say that it has all it needs. */
  void observeBlock(int core, int block) {
    for (int channel = 0; block != 0 && channel < channels.count(); channel++) {
      if (channels.get(channel).block == block) {
        ledger.revealed(core, Clue.PERIPHERAL, 1 << channel);
      }
    }
  }

  boolean isQuiet() {
    return loans.isEmpty();
  }

  void cpuAccess(int core, int striped, int size, boolean stores, int pc) {
    int found = 0;
    if (chip.hearsay().isOn()) {
      ledger.catchUp(core);
    }
    for (int i = 0; i < loans.size(); i++) {
      PassLoan loan = loans.get(i);
      Pass pass = loan.pass;
      int address = sram.inViewOf(pass.base, striped);
      if (address < loan.high
          && address + size > loan.low
          && (stores || pass.writes)
          && !pass.settled
          && !loan.lap.isFree()) {
        if (stores && pass.owner != null) {
          memory.stored(pass.owner, address);
        }
        found |= loan.cpuAccess(core, address, size, stores, pc) ? pass.transfer.bit() : 0;
      }
    }
    if (found != 0) {
      ledger.revealed(core, Clue.MEMORY, found);
    }
  }

  private void lend(Pass pass) {
    hasUsedSpareRam |= pass.space == Space.SPARE_RAM;
    if (!pass.isInSram() || pass.settled || pass.count == 0) {
      return;
    }
    if (chip.hearsay().isOn()) {
      chip.cpus().forEach(cpu -> ledger.catchUp(cpu.index()));
      loans.stream().filter(PassLoan::isOver).toList().forEach(this::close);
    }
    if (loans.size() == MOST_LOANS) {
      close(loans.stream().filter(loan -> loan.pass.ended).findFirst().orElseThrow());
    }
    PassLoan loan =
        new PassLoan(pass, sram.endOfView(pass.base), replays.begin(pass), this, this::close);
    int partners = channels.get(pass.transfer.channel).partners;
    for (PassLoan earlier : loans) {
      if (pass.transfer.startedByCpu && (partners & earlier.pass.transfer.bit()) == 0) {
        earlier.meet(loan);
      }
    }
    watch(loan, true);
    loans.add(loan);
    pass.loan = loan;
  }

  private void close(PassLoan loan) {
    loans.remove(loan);
    loan.close();
    watch(loan, false);
    // They may share a page with it.
    loans.forEach(other -> watch(other, true));
  }

  private void watch(PassLoan loan, boolean watched) {
    sram.watchForNow(loan.low, loan.high - loan.low, watched);
  }
}

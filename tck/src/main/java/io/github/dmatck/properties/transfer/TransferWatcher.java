package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.StackFrames;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import org.jspecify.annotations.Nullable;

/** Passes each bus event of a transfer scenario to the judges that it concerns. */
final class TransferWatcher implements Watcher {
  final MemoryJudge memory;
  final FenceJudge fences;
  final Neighbours neighbours;
  final Stalls stalls;
  final SignalJudge signals;

  private final Rp2040 chip;
  private final Monitor monitor;
  private final Ledger ledger;
  private final StackFrames frames;
  private final StormJudge storms;
  private boolean dmaRan;

  TransferWatcher(Rp2040 chip, Monitor monitor, Ledger ledger, TransferDeclaration declared) {
    this.chip = chip;
    this.monitor = monitor;
    this.ledger = ledger;
    frames = new StackFrames(chip, monitor);
    storms = new StormJudge(chip, monitor);
    memory = new MemoryJudge(chip, monitor, ledger, frames);
    fences = new FenceJudge(monitor, ledger, declared.fences());
    signals = new SignalJudge(monitor, chip.dma(), declared.completion());
    neighbours =
        new Neighbours(chip.dma(), monitor, ledger, declared.completion() != Completion.POLLED);
    stalls = new Stalls(chip.clock(), ledger);
  }

  @Override
  public void cpuAccess(@Nullable Region region, int address, int size, boolean store) {
    Loan loan = region == null ? null : ledger.loanOf(region);
    if (loan != null && store) {
      fences.cpuStore(loan);
    }
    memory.cpuAccess(loan, address, store);
  }

  @Override
  public void dmaAccess(int channel, @Nullable Region region, int address, boolean write) {
    if (!dmaRan) {
      dmaRan = true;
      monitor.reach(Rule.XFER_2);
    }
    Loan loan = region == null ? null : ledger.loanOf(region);
    Job job = ledger.running[channel];
    if (loan != null && write) {
      fences.dmaWrite(loan);
      loan.job.lastWordLanded |=
          address == loan.address() + loan.job.payload.length - loan.wordSize();
    } else if (write && job != null) {
      job.lastWordLanded = ++job.wordsSent >= job.order.words();
    }
    memory.dmaAccess(channel, loan, address, write);
  }

  @Override
  public boolean judgesDmaByRegion() {
    return true;
  }

  @Override
  public void registerRead(int address) {
    checkNotForgetting(address);
    fences.registerRead(address);
    stalls.releaseIfDue();
  }

  /** The fences ask only whether any read followed the DMA's last write. */
  @Override
  public long needsEveryPollFrom() {
    return stalls.due();
  }

  @Override
  public void registerWrite(int address, int value) {
    checkNotForgetting(address);
    Ledger.Call call = ledger.callOnCpu();
    if (call != null && DmaRegisters.contains(address)) {
      call.job().wroteRegisters = true;
      if (call.rule() == Rule.XFER_7 && chip.dma().inFlight(call.job().channel()) > 0) {
        monitor.reach(Rule.XFER_7);
      }
    }
    neighbours.registerWrite(address, value);
  }

  /** An adapter that stopped or awaited the DMA there would pass XFER-10 for its HAL. */
  private void checkNotForgetting(int register) {
    Ledger.Call call = ledger.callOnCpu();
    if (call != null && call.rule() == Rule.XFER_10 && DmaRegisters.contains(register)) {
      monitor.reportAndStop(
          Blame.on(Rule.XFER_10),
          "the adapter touched the DMA when told of a forget, which runs no code of the HAL",
          monitor.now().shows("a caller that forgets does not do this"));
    }
  }

  @Override
  public void fence() {
    fences.fence();
  }

  @Override
  public void triggered(int channel, int source) {
    neighbours.triggered(channel, source);
    frames.triggered(channel);
    Job job = ledger.latestOn(channel);
    if (job == null) {
      return;
    }
    job.triggered = true;
    ledger.running[channel] = job;
    monitor.reach(Rule.XFER_3);
    if (job.order.isMovable()) {
      fences.triggered(job);
    } else {
      monitor.reportAndStop(
          Blame.on(Rule.XFER_15),
          "a transfer with a word size or an alignment that the chip cannot move was triggered",
          monitor.now().shows("it should have been refused"));
    }
  }

  @Override
  public void ended(int channel, Ending ending) {
    storms.transferEnded();
    Job job = ledger.running[channel];
    if (job == null) {
      return;
    }
    // An abort that comes when all has been issued does not keep the transfer from completing.
    if (ending == Ending.COMPLETED || job.lastWordLanded) {
      job.completed = monitor.now();
    } else if (ending == Ending.ABORTED) {
      job.cutShort = monitor.now();
      monitor.reach(Rule.XFER_8);
    }
  }

  /** Taking the interrupt is a way to observe the end. */
  @Override
  public void exceptionEntered() {
    ledger.handlers++;
    storms.entered();
    fences.registerRead(DmaRegisters.INTR);
  }

  @Override
  public void exceptionReturned() {
    ledger.handlers--;
    storms.returned();
  }

  @Override
  public void stackRose(int stackPointer) {
    frames.stackRose(stackPointer);
  }
}

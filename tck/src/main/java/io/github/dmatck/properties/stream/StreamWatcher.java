package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.MemoryPlan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges who touches the buffers of streams. */
final class StreamWatcher implements Watcher {
  /** Every buffer of the scenario, by the index of its region. */
  final List<Loan> loans = new ArrayList<>();

  final Preemption preemption;

  private final Rp2040 chip;
  private final Monitor monitor;
  private final @Nullable Loan[] lastTouchedBy = new Loan[DmaRegisters.CHANNELS];
  private Rule dataRule = Rule.STREAM_1;
  private String staleChain = "";

  StreamWatcher(Rp2040 chip, Monitor monitor) {
    this.chip = chip;
    this.monitor = monitor;
    preemption = new Preemption(chip, monitor);
  }

  void begin(Flow flow) {
    dataRule = flow.dataRule();
  }

  /** Once a stale chain has fired, whatever goes wrong is its doing. */
  Blame blame(Rule rule) {
    return Blame.on(staleChain.isEmpty() ? rule : Rule.STREAM_2);
  }

  /** Adds the stale chain to a message, if one has fired. */
  String explain(String message) {
    return message + staleChain;
  }

  @Override
  public void cpuAccess(@Nullable Region region, int address, int size, boolean store) {
    Loan loan = region == null ? null : loans.get(region.index());
    if (loan != null && loan.gone && loan.withdrawal != null) {
      String access = "the CPU " + (store ? "stored to " : "loaded ");
      reportLate(access + loan.region.element(address), Blame.on(Rule.STREAM_2), loan.withdrawal);
    } else if (store && region == null) {
      monitor.reportStrayStore(blame(dataRule), address);
    }
  }

  @Override
  public void dmaAccess(int channel, @Nullable Region region, int address, boolean write) {
    if (region != null) {
      Loan loan = loans.get(region.index());
      lastTouchedBy[channel] = loan;
      if (loan.withdrawal != null) {
        String access = describe(channel, write) + region.element(address);
        reportLate(access, blame(loan.withdrawal.rule()), loan.withdrawal);
      }
    } else if ((address >= MemoryPlan.HEAP && address < MemoryPlan.STACK_LIMIT)
        || (address >= MemoryPlan.STACK_TOP && address < MemoryPlan.END)) {
      String access = describe(channel, write) + monitor.shadow().describe(address);
      monitor.reportAndStop(
          blame(dataRule),
          explain(access + ", which is in no buffer"),
          monitor.now().shows("outside the stream's buffers"));
    }
  }

  @Override
  public long needsEveryPollFrom() {
    return preemption.countsAccesses() ? 0 : Long.MAX_VALUE;
  }

  @Override
  public void registerWrite(int address, int value) {
    preemption.registerAccess(true);
  }

  @Override
  public void registerRead(int address) {
    preemption.registerAccess(false);
  }

  /**
   * Addresses are never reloaded (H24), so a stale channel stands at the end of its last buffer.
   */
  @Override
  public void triggered(int channel, int source) {
    preemption.triggered();
    Loan last = lastTouchedBy[channel];
    if (source < 0 || last == null) {
      return;
    }
    if (pointer(channel, last) == last.region.end()) {
      staleChain = ": a stale chain from channel " + source + " restarted channel " + channel;
    }
  }

  /** Tells whether the channel is busy with the buffer. */
  boolean isWorkingOn(int channel, Loan loan) {
    int pointer = pointer(channel, loan);
    return chip.dma().isBusy(channel) && pointer >= loan.address() && pointer < loan.region.end();
  }

  /** Returns the channel's address on the side that such a buffer is on. */
  private int pointer(int channel, Loan loan) {
    int register = loan.destination ? DmaRegisters.WRITE_ADDR : DmaRegisters.READ_ADDR;
    return chip.dma().peek(DmaRegisters.address(channel, register));
  }

  private void reportLate(String access, Blame blame, Loan.Withdrawal withdrawal) {
    monitor.reportAndStop(
        blame,
        explain(access + " after " + withdrawal.after()),
        withdrawal.since(),
        monitor.now().shows("too late"));
  }

  private static String describe(int channel, boolean write) {
    return "channel " + channel + (write ? " wrote " : " read ");
  }
}

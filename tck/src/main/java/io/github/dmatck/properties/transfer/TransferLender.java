package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.nvic.SystemControl;
import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.lending.Lender;
import io.github.dmatck.lending.Loan;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Call;
import io.github.dmatck.properties.StormDetector;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows the bus for the transfers of one scenario, and lends their buffers. */
final class TransferLender extends Lender implements TransferEvents {
  /** How long a port stays stalled under a call that may wait for it: enough to show impatience. */
  private static final int GRACE = 2000;

  final Transfers transfers = new Transfers();
  final TransferDeclaration declared;
  private final StormDetector storms;

  /** For each channel, the transfer that last triggered it. */
  private final @Nullable Transfer[] running = new Transfer[DmaRegisters.CHANNELS];

  private @Nullable Call touchedBy;
  private @Nullable PacedPort timedPort;
  private Runnable beforeInterrupts = () -> {};
  private int stalledChannel;
  private long stallEnds = Long.MAX_VALUE;

  TransferLender(Bench bench, TransferDeclaration declared) {
    super(bench);
    this.declared = declared;
    storms = new StormDetector(bench);
  }

  Rp2040 chip() {
    return bench.chip();
  }

  /** Runs some code each time that the subject is about to enable an interrupt of the DMA. */
  void beforeInterruptsAreEnabled(Runnable code) {
    beforeInterrupts = code;
  }

  Signals signalsOf(Transfer transfer) {
    return new Signals(bench, transfer, declared.completion());
  }

  /** Lets a channel's ports go on, but for one whose stall a sweep has timed. */
  void endStall(int channel) {
    for (Transfer transfer : transfers.all()) {
      if (transfer.dmaChannel() == channel && !transfer.port.equals(timedPort)) {
        transfer.port.allow(Integer.MAX_VALUE);
      }
    }
  }

  /** Ends a stall after a delay, and tells whether it could: a scenario times only one. */
  boolean endStallAfter(Transfer transfer, int delay) {
    boolean first =
        bench.land(transfer.dmaChannel(), delay, () -> transfer.port.allow(Integer.MAX_VALUE));
    timedPort = first ? transfer.port : timedPort;
    return first;
  }

  /** Ends a channel's stall if the next call is still polling after a while. */
  void endStallIfAwaited(int channel) {
    stalledChannel = channel;
    stallEnds = chip().clock().now() + GRACE;
  }

  /** Makes a call about a transfer, with time for everything that is under way to finish. */
  <T> Answer<T> attempt(Action action, Transfer transfer, Supplier<T> code) {
    Answer<T> answer = bench.attempt(action.on(transfer), budget(), code);
    stallEnds = Long.MAX_VALUE;
    if (answer.call().is(Action.START, Action.RUN_SCOPED)
        && !answer.refused()
        && transfer.spec.words() > 0) {
      monitor.dmaUse().asked(Transfer.class);
    }
    return answer;
  }

  /** Returns more cycles than all the scenario's transfers so far can take, even byte by byte. */
  long budget() {
    long cycles = Bench.CALL_BUDGET;
    for (Transfer transfer : transfers.all()) {
      long perWord = Bench.CPU_CYCLES_PER_WORD + transfer.wordSize() * bench.cyclesPerTransfer();
      cycles += transfer.spec.words() * perWord;
    }
    return cycles;
  }

  @Override
  protected @Nullable Transfer borrowerOf(int channel) {
    return transfers.latestOn(channel);
  }

  @Override
  protected boolean isNamed(int address) {
    for (Transfer transfer : transfers.all()) {
      if (transfer.names(address & ~3)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void dmaAccess(int channel, @Nullable Region region, int address, boolean write) {
    Transfer sender = running[channel];
    if (write && region != null) {
      Loan loan = loanOf(region);
      ((Transfer) loan.borrower).activity.written(loan, address);
    } else if (write && sender != null) {
      sender.activity.sentOneOf(sender.spec.words());
    }
    if (region == null && sender != null && !sender.names(address & ~3)) {
      transfers.all().stream()
          .filter(it -> it.names(address & ~3))
          .forEach(it -> it.activity.portUsedBy(sender));
    }
    super.dmaAccess(channel, region, address, write);
  }

  @Override
  public boolean judgesDmaByRegion() {
    return true;
  }

  @Override
  public void registerRead(int address) {
    super.registerRead(address);
    touch(address);
    if (chip().clock().now() >= stallEnds) {
      stallEnds = Long.MAX_VALUE;
      endStall(stalledChannel);
    }
  }

  /** The lender asks only whether any read followed the DMA's last write. */
  @Override
  public long needsEveryPollFrom() {
    return stallEnds;
  }

  @Override
  public void registerWrite(int address, int value) {
    touch(address);
    Call call = callOnCpu();
    if (call != null && DmaRegisters.contains(address)) {
      Transfer transfer = (Transfer) call.about();
      transfer.activity.registerWritten(address);
      int channel = DmaRegisters.channelOf(address);
      // A busy channel takes no trigger, by which to learn that the subject has picked it.
      if (transfer.dmaChannel() == Channels.NONE
          && declared.channels().contains(channel)
          && chip().dma().isBusy(channel)) {
        transfer.arriveOn(channel, true);
      }
    }
    bench.publish(new RegisterWrite(address, value, call));
    if (address == SystemControl.ISER && (value & Rp2040.DMA_IRQS) != 0) {
      beforeInterrupts.run();
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal call may be a later one.
  private void touch(int register) {
    Call call = callOnCpu();
    if (call != null && call != touchedBy && DmaRegisters.contains(register)) {
      touchedBy = call;
      bench.publish(new DmaTouched(call));
    }
  }

  /** A handler works for every channel, not for the call that it interrupts. */
  private @Nullable Call callOnCpu() {
    Call call = monitor.inHandler() ? null : bench.outermostCall();
    return call != null && call.about() instanceof Transfer ? call : null;
  }

  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    Call call = callOnCpu();
    if (source < 0 && call != null && ((Transfer) call.about()).dmaChannel() == Channels.NONE) {
      ((Transfer) call.about()).arriveOn(channel, false);
    }
    Transfer transfer = transfers.latestOn(channel);
    if (transfer != null) {
      running[channel] = transfer;
      monitor.dmaUse().served(Transfer.class);
      transfer.activity.trigger();
      startedOn(channel, transfer.loans);
    }
    bench.publish(new Triggered(channel, source, transfer, call));
  }

  @Override
  public void ended(int channel, Ending ending) {
    Transfer transfer = running[channel];
    if (transfer != null) {
      transfer.activity.ended(ending, monitor.now());
    }
    storms.transferEnded();
    bench.publish(new ChannelEnded(transfer));
  }

  @Override
  public void exceptionEntered() {
    super.exceptionEntered();
    storms.entered();
  }

  @Override
  public void exceptionReturned() {
    storms.returned();
  }
}

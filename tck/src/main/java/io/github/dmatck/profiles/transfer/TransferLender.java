package io.github.dmatck.profiles.transfer;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.ChipObserver.Command;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.Lender;
import io.github.dmatck.spi.TransferDeclaration;
import org.jspecify.annotations.Nullable;

/** Follows the bus for the transfers of one scenario, and lends their buffers. */
final class TransferLender extends Lender implements TransferEvents {
  final Transfers transfers = new Transfers();
  final TransferDeclaration declared;

  /** For each channel, the transfer that last triggered it. */
  private final @Nullable TransferState[] running = new TransferState[Master.MOST_CHANNELS];

  private @Nullable Call touchedBy;

  TransferLender(Bench bench, TransferDeclaration declared) {
    super(bench);
    this.declared = declared;
  }

  Chip chip() {
    return bench.chip();
  }

  Signals signalsOf(TransferState transfer) {
    return new Signals(bench, transfer, declared.completion());
  }

  @Override
  protected @Nullable TransferState borrowerOf(int channel) {
    return transfers.latestOn(channel);
  }

  @Override
  protected boolean isNamed(int address) {
    for (TransferState transfer : transfers.all()) {
      if (transfer.names(address & ~3)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    TransferState sender = running[channel];
    if (write && region != null) {
      BufferLoan loan = loanOf(region);
      ((TransferState) loan.borrower).activity.written(loan, address);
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
  public void revealed(int core, Clue clue, int channels) {
    super.revealed(core, clue, channels);
    touch();
  }

  @Override
  public void registerWrite() {
    bench.publish(new RegisterWrite(callOnCpu()));
  }

  @Override
  public void commanding(Command command, int channels) {
    touch();
    Call call = callOnCpu();
    if (call == null) {
      return;
    }
    TransferState transfer = (TransferState) call.about();
    transfer.activity.commanded(command);
    int channel = Integer.numberOfTrailingZeros(channels);
    // A busy channel takes no trigger, by which to learn that the subject has picked it.
    if (command == Command.PROGRAM
        && transfer.dmaChannel() == ChannelClaims.NONE
        && declared.channels().contains(channel)
        && chip().dma().isBusy(channel)) {
      transfer.arriveOn(channel, true);
    }
    bench.publish(new Commanding(call, command, channels));
  }

  @SuppressWarnings("ReferenceEquality") // An equal call may be a later one.
  private void touch() {
    Call call = callOnCpu();
    if (call != null && call != touchedBy) {
      touchedBy = call;
      bench.publish(new DmaTouched(call));
    }
  }

  /** A handler works for every channel, not for the call that it interrupts. */
  private @Nullable Call callOnCpu() {
    Call call = monitor.inHandler() ? null : bench.outermostCall();
    return call != null && call.about() instanceof TransferState ? call : null;
  }

  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    Call call = callOnCpu();
    if (source < 0
        && call != null
        && ((TransferState) call.about()).dmaChannel() == ChannelClaims.NONE) {
      ((TransferState) call.about()).arriveOn(channel, false);
    }
    TransferState transfer = transfers.latestOn(channel);
    if (transfer != null) {
      running[channel] = transfer;
      monitor.dmaUse().served(TransferState.class);
      transfer.activity.trigger();
      startedOn(channel, transfer.loans);
    }
    bench.publish(new Triggered(channel, source, transfer, call));
  }

  @Override
  public void ended(int channel, Ending ending) {
    TransferState transfer = running[channel];
    if (transfer != null) {
      transfer.activity.ended(ending, monitor.now());
    }
    super.ended(channel, ending);
    bench.publish(new ChannelEnded(transfer));
  }
}

package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AHB_ERROR;
import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.INTE0;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.spi.TransferRequest;
import java.util.BitSet;

/** A correct driver as an RTOS has it: it hands out channels, calls back, and cannot wait. */
class AllocatingDriver extends InterruptDriver {
  protected final BitSet allocated = new BitSet();

  AllocatingDriver(Board board) {
    super(board);
  }

  @Override
  public TransferDeclaration declaration() {
    return super.declaration()
        .withRoutes(Route.MEMORY_TO_PERIPHERAL, Route.PERIPHERAL_TO_MEMORY)
        .offering(Feature.CLAIM)
        .offering(Feature.RELEASE)
        .offering(Feature.NO_WAIT)
        .without(Operation.IS_DONE);
  }

  @Override
  public int claim(int wanted) {
    int channel = allocated.nextClearBit(0);
    allocated.set(channel);
    return channel;
  }

  @Override
  public void release(int channel) {
    cpu.store32(INTE0 + AtomicAlias.CLEAR, 1 << channel);
    allocated.clear(channel);
  }

  @Override
  protected void deliver(int channel) {
    TransferRequest job = running[channel];
    if (job != null && hasFailed(job)) {
      job.signalFailure();
    } else {
      super.deliver(channel);
    }
  }

  protected boolean hasFailed(TransferRequest job) {
    int control = read(job, AL1_CTRL);
    write(job, AL1_CTRL, control);
    return (control & AHB_ERROR) != 0;
  }

  @Override
  protected void finish(TransferRequest job) {}
}

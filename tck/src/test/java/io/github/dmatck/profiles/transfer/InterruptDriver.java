package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AHB_ERROR;
import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.INTE0;
import static io.github.dmatck.Datasheet.INTS0;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferRequest;

/** A correct driver that calls back from its interrupt handler, and reports bus errors. */
class InterruptDriver extends PlainDriver {
  private static final int DMA_IRQ_0 = 11;
  private static final int NVIC_ISER = 0xE000_E100;
  private static final int SET = 0x2000;

  protected final TransferRequest[] running = new TransferRequest[Datasheet.CHANNELS];

  InterruptDriver(Board board) {
    super(board);
    board.setInterruptHandler(DMA_IRQ_0, this::handleInterrupt);
    cpu.store32(NVIC_ISER, 1 << DMA_IRQ_0);
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.OWNED)
        .with(Completion.CALLBACK)
        .withErrorReports();
  }

  @Override
  protected void launch(TransferRequest job) {
    takeOver(job);
    running[job.channel()] = job;
    cpu.store32(INTE0 + SET, 1 << job.channel());
    super.launch(job);
    if (count(job) == 0) {
      deliver(job.channel());
    }
  }

  /** Clears what an earlier owner may have left. */
  protected void takeOver(TransferRequest job) {
    acknowledge(job);
    write(job, AL1_CTRL, read(job, AL1_CTRL));
  }

  protected void handleInterrupt() {
    int flags = cpu.load32(INTS0);
    cpu.store32(INTS0, flags);
    for (int channel = 0; channel < running.length; channel++) {
      if ((flags & 1 << channel) != 0) {
        deliver(channel);
      }
    }
  }

  protected void deliver(int channel) {
    if (running[channel] != null) {
      running[channel].signal();
    }
  }

  @Override
  protected void finish(TransferRequest job) {
    super.finish(job);
    int control = read(job, AL1_CTRL);
    if ((control & AHB_ERROR) != 0) {
      write(job, AL1_CTRL, control);
      giveBack(job);
      throw new IllegalStateException("bus error");
    }
  }

  @Override
  protected void stop(TransferRequest job) {
    boolean masked = cpu.maskInterrupts();
    super.stop(job);
    acknowledge(job);
    cpu.restoreInterrupts(masked);
  }
}

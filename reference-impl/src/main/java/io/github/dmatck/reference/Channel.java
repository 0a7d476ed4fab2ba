package io.github.dmatck.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One DMA channel. It runs one job at a time. */
public final class Channel {
  private final Registers registers;
  private @Nullable Transfer latest;

  /** The latest transfer's callback, until it has run or the transfer is aborted. */
  private @Nullable Runnable onEnd;

  Channel(Registers registers) {
    this.registers = registers;
  }

  /**
   * Starts a job, whose buffers belong to the transfer from then on.
   *
   * @throws IllegalStateException if the channel is busy; the caller then keeps the buffers
   */
  public Transfer start(Job<Buffer> job) {
    return start(job, () -> {});
  }

  /**
   * As {@link #start(Job)}, and has the interrupt handler run {@code onEnd} once, unless the
   * transfer is aborted first. For an empty job it runs at once.
   */
  public Transfer start(Job<Buffer> job, Runnable onEnd) {
    return launch(job, job.memory, onEnd);
  }

  /**
   * Runs a job to its end, and {@code meanwhile} beside it. If that throws, the job is aborted.
   * Either way, the DMA has let go of the memory when this call ends.
   *
   * @throws IllegalStateException if the channel is busy
   */
  public void run(Job<?> job, Runnable meanwhile) {
    try (Transfer transfer = launch(job, List.of(), () -> {})) {
      meanwhile.run();
      transfer.await();
    }
  }

  int wordsLeft() {
    return registers.wordsLeft();
  }

  boolean isBusy() {
    return registers.isBusy();
  }

  /** BUSY speaks for the latest transfer only: an earlier one had ended when that was started. */
  boolean isRunning(Transfer transfer) {
    // The register first, so that each turn of a polling loop takes time on the chip.
    return registers.isBusy() && transfer == latest;
  }

  /** The end of an aborted transfer raises the flag too (RP2040-E13), and must call nobody. */
  void abort() {
    onEnd = null;
    registers.requestAbort();
  }

  /** Tells, once, whether the transfer ended in a bus error. */
  boolean takeError(Transfer transfer) {
    boolean failed = registers.hasFailed() && transfer == latest;
    if (failed) {
      registers.clearError();
    }
    return failed;
  }

  /** A flag on a busy channel is left over from an abort. */
  void handleInterrupt() {
    if (registers.takeInterrupt() && !registers.isBusy()) {
      deliver();
    }
  }

  private void deliver() {
    Runnable callback = onEnd;
    onEnd = null;
    if (callback != null) {
      callback.run();
    }
  }

  private Transfer launch(Job<?> job, List<Buffer> buffers, Runnable callback) {
    // The previous transfer has the channel until its end, or its error, has been told.
    if (registers.isBusy() || registers.hasFailed() || onEnd != null) {
      throw new IllegalStateException("the channel is busy");
    }
    Transfer transfer = new Transfer(this, registers, buffers);
    latest = transfer;
    onEnd = callback;
    // Nobody knows what the chip does with a count of 0 (H25). An idle channel already means done.
    if (job.words == 0) {
      deliver();
    } else {
      registers.enableInterrupt();
      registers.trigger(job);
    }
    return transfer;
  }
}

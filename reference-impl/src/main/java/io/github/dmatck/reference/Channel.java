package io.github.dmatck.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One DMA channel. It runs one job at a time. */
public final class Channel {
  private final Registers registers;
  private @Nullable Transfer latest;

  Channel(Registers registers) {
    this.registers = registers;
  }

  /**
   * Starts a job, whose buffers belong to the transfer from then on.
   *
   * @throws IllegalStateException if the channel is busy; the caller then keeps the buffers
   */
  public Transfer start(Job<Buffer> job) {
    return launch(job, job.memory);
  }

  /**
   * Runs a job to its end, and {@code meanwhile} beside it. If that throws, the job is aborted.
   * Either way, the DMA has let go of the memory when this call ends.
   *
   * @throws IllegalStateException if the channel is busy
   */
  public void run(Job<?> job, Runnable meanwhile) {
    try (Transfer transfer = launch(job, List.of())) {
      meanwhile.run();
      transfer.await();
    }
  }

  boolean isBusy() {
    return registers.isBusy();
  }

  /** BUSY speaks for the latest transfer only: an earlier one had ended when that was started. */
  boolean isRunning(Transfer transfer) {
    // The register first, so that each turn of a polling loop takes time on the chip.
    return registers.isBusy() && transfer == latest;
  }

  private Transfer launch(Job<?> job, List<Buffer> buffers) {
    if (registers.isBusy()) {
      throw new IllegalStateException("the channel is busy");
    }
    // Nobody knows what the chip does with a count of 0 (H25). An idle channel already means done.
    if (job.words != 0) {
      registers.trigger(job);
    }
    latest = new Transfer(this, registers, buffers);
    return latest;
  }
}

package io.github.dmatck.reference;

import java.util.List;

/**
 * A started job. It holds the buffers until the DMA can no longer touch them, and gives them back
 * once. Leaking it is safe: the buffers leak with it.
 */
public final class Transfer implements AutoCloseable {
  private final Channel channel;
  private final Registers registers;
  private List<Buffer> held;

  Transfer(Channel channel, Registers registers, List<Buffer> buffers) {
    this.channel = channel;
    this.registers = registers;
    this.held = buffers;
  }

  /** Tells whether {@link #await} would return at once. */
  public boolean isDone() {
    return !channel.isRunning(this);
  }

  /**
   * Waits for the end.
   *
   * @return the buffers, source first; none if they were given back before
   * @throws IllegalStateException after a bus error; {@link #abort} then gives the buffers back
   */
  public List<Buffer> await() {
    if (finish()) {
      throw new IllegalStateException("the transfer ended in a bus error");
    }
    return giveBack();
  }

  /** Ends the transfer early, and returns what {@link #await} would. */
  public List<Buffer> abort() {
    if (!isDone()) {
      channel.abort();
    }
    finish();
    return giveBack();
  }

  /** Aborts the transfer, and only then frees the buffers that it still holds. */
  @Override
  public void close() {
    abort().forEach(Buffer::close);
  }

  /** Returns whether it ended in a bus error. */
  private boolean finish() {
    while (!isDone()) {
      // Each look at BUSY takes time, in which the DMA moves on.
    }
    registers.acquire();
    return channel.takeError(this);
  }

  private List<Buffer> giveBack() {
    List<Buffer> buffers = held;
    held = List.of();
    return buffers;
  }
}

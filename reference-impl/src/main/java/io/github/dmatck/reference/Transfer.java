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
   */
  public List<Buffer> await() {
    while (!isDone()) {
      // Each look at BUSY takes time, in which the DMA moves on.
    }
    registers.acquire();
    List<Buffer> buffers = held;
    held = List.of();
    return buffers;
  }

  /** Ends the transfer early, and returns what {@link #await} would. */
  public List<Buffer> abort() {
    if (!isDone()) {
      registers.requestAbort();
    }
    return await();
  }

  /** Aborts the transfer, and only then frees the buffers that it still holds. */
  @Override
  public void close() {
    abort().forEach(Buffer::close);
  }
}

package io.github.dmatck.reference;

import io.github.dmatck.hardware.Sound;
import io.github.dmatck.hardware.Unsafe;
import java.util.Optional;

/**
 * A buffer, or a {@link Slice} of one, while the DMA has it.
 *
 * <p>The buffer moves into the lease: any use of it throws an {@link IllegalStateException} until
 * it is taken back, and from then on any use of the lease does. A lease has no {@code close}. One
 * that is lost leaks its buffer, since nobody has seen the DMA end.
 *
 * @param <B> the kind of buffer that was lent, and comes back
 */
public final class Lease<B extends WordBuffer> {
  private final B buffer;
  private final Slice lent;
  private final boolean writable;

  private Lease(B buffer, boolean writable, DmaFence fence) {
    this.buffer = buffer;
    this.writable = writable;
    lent = buffer.slice(Range.from(0));
    fence.release(lent.address(), lent.bytes());
  }

  /** Lends a buffer for the DMA to read. */
  public static <B extends WordBuffer> Lease<B> forReading(B buffer, DmaFence fence) {
    return new Lease<>(buffer, false, fence);
  }

  /**
   * Lends a buffer for the DMA to read or write.
   *
   * @throws IllegalArgumentException if it is read-only
   */
  public static <B extends WordBuffer> Lease<B> forWriting(B buffer, DmaFence fence) {
    if (buffer.isReadOnly()) {
      throw new IllegalArgumentException("the DMA must not write a read-only buffer");
    }
    return new Lease<>(buffer, true, fence);
  }

  /** Makes a buffer for scoped leases from short-lived memory, such as part of a stack frame. */
  @Unsafe("every lease of the buffer is taken back before the memory dies")
  public static WordBuffer scoped(Region region, WordSize size) {
    return WordBuffer.forWriting(Buffer.ofStatic(region), size);
  }

  /** Returns the address to give to the DMA. */
  public int address() {
    return lent.address();
  }

  /** Returns the number of words that the DMA may touch. */
  public int length() {
    return lent.length();
  }

  /** Gives the buffer back, with all that the DMA wrote. */
  @Unsafe("the DMA was seen to end, and will not touch the buffer again")
  public B take(DmaFence fence) {
    if (writable) {
      fence.acquire(lent.address(), lent.bytes());
    }
    lent.unwrap();
    return buffer;
  }

  /** As {@link #take}, unless the channel that moves the buffer is busy: then the lease goes on. */
  @Sound("BUSY falls only when the channel's last write has landed")
  public Optional<B> tryTake(Channel channel, DmaFence fence) {
    return channel.isBusy() ? Optional.empty() : Optional.of(take(fence));
  }
}

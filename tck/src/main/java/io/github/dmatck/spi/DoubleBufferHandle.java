package io.github.dmatck.spi;

import java.util.List;

/**
 * A stream with a current buffer and perhaps one more in the queue.
 *
 * <p>{@link #isDone} speaks of the current buffer. The kit calls {@link #await} only while nothing
 * is queued, and it ends the stream. {@link #abort} gives back the current buffer, then the queued
 * one.
 */
public interface DoubleBufferHandle extends TransferHandle {
  /**
   * Queues the next buffer, whether or not the current one has ended. The kit calls this only while
   * nothing is queued. All of a stream's buffers have one word size and one ownership.
   */
  void queue(Memory next);

  /**
   * Waits for the current buffer, and makes the queued one current. The kit calls this only while
   * one is queued.
   *
   * @return the finished buffer; nothing if the HAL never owned it and its API gives nothing back
   */
  List<Span> swap();
}

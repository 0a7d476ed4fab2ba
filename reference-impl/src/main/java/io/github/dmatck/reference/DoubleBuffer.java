package io.github.dmatck.reference;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stream of jobs, each of which runs while the caller works on the last one's buffer. Leaking it
 * is safe: the buffers leak with it.
 *
 * <p>The CPU starts the queued job in {@link #swap}, and the peripheral's FIFO covers the gap. So
 * one channel is enough, and there is no chain to race with a completion or to go stale.
 */
public final class DoubleBuffer {
  private final Channel channel;
  private Transfer current;
  private @Nullable Job<Buffer> queued;

  /**
   * Starts the first job.
   *
   * @throws IllegalStateException if the channel is busy
   */
  public DoubleBuffer(Channel channel, Job<Buffer> first) {
    this.channel = channel;
    current = channel.start(first);
  }

  /**
   * Takes the next job and its buffers.
   *
   * @throws IllegalStateException if one is queued already
   */
  public void queue(Job<Buffer> next) {
    if (queued != null) {
      throw new IllegalStateException("a job is queued already");
    }
    queued = next;
  }

  /** Tells whether {@link #swap} would return at once. */
  public boolean isDone() {
    return current.isDone();
  }

  /** Waits for the current job, starts the queued one if any, and returns the finished buffers. */
  public List<Buffer> swap() {
    List<Buffer> finished = current.await();
    if (queued != null) {
      current = channel.start(queued);
      queued = null;
    }
    return finished;
  }

  /** Ends the stream early, and returns the current job's buffers, then the queued one's. */
  public List<Buffer> abort() {
    List<Buffer> unused = queued == null ? List.of() : queued.memory;
    queued = null;
    return Stream.concat(current.abort().stream(), unused.stream()).toList();
  }
}

package io.github.dmatck.reference;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stream of jobs, each of which runs while the caller works on the last one's buffer. Leaking it
 * is safe: the buffers leak with it.
 *
 * <p>The interrupt handler starts the queued job, and the peripheral's FIFO covers the gap. So one
 * channel is enough, and there is no chain to race with a completion or to go stale. With nothing
 * queued, the stream stalls.
 */
public final class DoubleBuffer {
  private final Channel channel;
  private Transfer current;
  private @Nullable Job<Buffer> queued;

  /** The queued job, once it has been started. */
  private @Nullable Transfer next;

  private boolean stalled;

  /**
   * Starts the first job.
   *
   * @throws IllegalStateException if the channel is busy
   */
  public DoubleBuffer(Channel channel, Job<Buffer> first) {
    this.channel = channel;
    current = channel.start(first, this::rearm);
  }

  /**
   * Takes the next job and its buffers.
   *
   * @throws IllegalStateException if one is queued already
   */
  public void queue(Job<Buffer> job) {
    if (queued != null || next != null) {
      throw new IllegalStateException("a job is queued already");
    }
    queued = job;
    if (stalled) {
      rearm();
    }
  }

  /** Tells whether {@link #swap} would return at once. */
  public boolean isDone() {
    return current.isDone();
  }

  /** Waits for the current job, makes the queued one current, and returns the finished buffers. */
  public List<Buffer> swap() {
    List<Buffer> finished = current.await();
    if (next != null) {
      current = next;
      next = null;
    }
    return finished;
  }

  /** Ends the stream early, and returns the current job's buffers, then the queued one's. */
  public List<Buffer> abort() {
    // First, so that the handler finds nothing to start.
    List<Buffer> later = queued == null ? List.of() : queued.memory;
    queued = null;
    later = next == null ? later : next.abort();
    return Stream.concat(current.abort().stream(), later.stream()).toList();
  }

  private void rearm() {
    Job<Buffer> job = queued;
    queued = null;
    stalled = job == null;
    if (job != null) {
      next = channel.start(job, this::rearm);
    }
  }
}

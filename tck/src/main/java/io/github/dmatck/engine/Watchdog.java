package io.github.dmatck.engine;

import io.github.dmatck.properties.Bench;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Gives up on a Java subject that spins or blocks without touching the port, where no cycle budget
 * can reach it. It counts the thread's own CPU time, so a loaded machine raises no false alarm.
 */
final class Watchdog {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** For a subject that has been stuck once, and is likely to be again in each rule. */
  private static final Duration SHORT_PATIENCE = Duration.ofMillis(300);

  private volatile Duration patience = PATIENCE;

  /** Runs the work on a thread of its own; empty if a call into the subject never came back. */
  <T> Optional<T> supervise(Bench bench, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = new Thread(task, "dma-tck worker");
    worker.setDaemon(true);
    worker.start();
    long call = 0;
    long cpuAtFirstSight = 0;
    Duration blocked = Duration.ZERO;
    while (true) {
      Optional<T> result = await(task);
      if (result.isPresent()) {
        return result;
      }
      long current = bench.callInProgress();
      if (current == 0 || current != call) {
        call = current;
        cpuAtFirstSight = -1;
        blocked = Duration.ZERO;
        continue;
      }
      long cpu = ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId());
      cpuAtFirstSight = cpuAtFirstSight < 0 ? cpu : cpuAtFirstSight;
      blocked = worker.getState() == Thread.State.RUNNABLE ? blocked : blocked.plus(POLL);
      if (blocked.plusNanos(cpu - cpuAtFirstSight).compareTo(patience) > 0) {
        patience = SHORT_PATIENCE;
        // A thread cannot be killed. This one ends at its next touch of the port, if ever.
        bench.abandon();
        worker.interrupt();
        return Optional.empty();
      }
    }
  }

  private static <T> Optional<T> await(FutureTask<T> task) {
    try {
      return Optional.of(task.get(POLL.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException stillRunning) {
      return Optional.empty();
    } catch (InterruptedException | ExecutionException e) {
      throw Futures.unwrap(e);
    }
  }
}

package io.github.dmatck.engine;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.subject.Site;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives up on a Java subject that spins or blocks while simulated time stands still, where no cycle
 * budget can reach it. It counts the thread's own CPU time, so a loaded machine raises no false
 * alarm.
 */
public final class Supervisor {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** For a subject that has been stuck once, and is likely to be again in another call. */
  private static final Duration SHORT_PATIENCE = Duration.ofMillis(300);

  private volatile Duration patience;

  /** A call that only the wall clock could end. */
  public static final class Stuck extends Exception {
    private static final long serialVersionUID = 1L;

    final transient Bench.ActiveCall call;
    final transient Thread thread;

    /** Its stack trace is that of the thread. */
    private Stuck(Bench.ActiveCall call, Thread thread, StackTraceElement[] stack) {
      super(
          call.call().name() + " never returned: it spins or blocks in Java code" + placeOf(stack));
      setStackTrace(stack);
      this.call = call;
      this.thread = thread;
    }

    CallEvents.Crashed asCrashOf(Call again) {
      return new CallEvents.Crashed(
          again, Crash.Cause.STANDSTILL, String.valueOf(getMessage()), this);
    }

    private static String placeOf(StackTraceElement[] stack) {
      String site = Site.in(stack).describe();
      return site.isEmpty() ? "" : ", at " + site;
    }
  }

  public Supervisor() {
    this(PATIENCE);
  }

  Supervisor(Duration patience) {
    this.patience = patience;
  }

  /** Runs code of the subject's that needs no board. */
  public <T> T supervise(String name, Callable<T> work) throws Stuck {
    Bench.ActiveCall only = new Bench.ActiveCall(Action.BOOT.on(name).named(name), 0);
    return supervise(() -> only, () -> 0, work);
  }

  /** Runs work that calls into the subject through the bench, which is no use after a hang. */
  <T> T supervise(Bench bench, Callable<T> work) throws Stuck {
    try {
      return supervise(bench::callInProgress, bench::progress, work);
    } catch (Stuck stuck) {
      bench.abandon();
      stuck.thread.interrupt();
      throw stuck;
    }
  }

  /** A thread cannot be killed, so the work gets one of its own, which can be left behind. */
  @SuppressWarnings("ReferenceEquality") // An equal call may belong to a later scenario.
  private <T> T supervise(
      Supplier<Bench.@Nullable ActiveCall> calls, LongSupplier cycles, Callable<T> work)
      throws Stuck {
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = new Thread(task, "dma-tck worker");
    worker.setDaemon(true);
    worker.start();
    Bench.ActiveCall watched = null;
    long furthest = 0;
    Standstill standstill = new Standstill(worker);
    while (true) {
      try {
        return task.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException | ExecutionException e) {
        throw Cores.unwrap(e);
      } catch (TimeoutException stillRunning) {
        Bench.ActiveCall call = calls.get();
        long cycle = cycles.getAsLong();
        if (call == null || call != watched || cycle > furthest) {
          watched = call;
          furthest = cycle;
          standstill = new Standstill(worker);
        } else if (standstill.afterPoll().compareTo(patience) > 0) {
          patience = SHORT_PATIENCE;
          throw new Stuck(call, worker, worker.getStackTrace());
        }
      }
    }
  }

  /** The time that a thread has spent spinning or blocked. */
  private static final class Standstill {
    private final Thread thread;
    private Duration length = Duration.ZERO;
    private long cpuNanos = -1;

    Standstill(Thread thread) {
      this.thread = thread;
    }

    Duration afterPoll() {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      long before = cpuNanos;
      cpuNanos = threads.getThreadCpuTime(thread.getId());
      ThreadInfo info = threads.getThreadInfo(thread.getId());
      if (info == null || info.isSuspended()) {
        return length; // It has just ended, or a debugger holds it.
      }
      // A thread that waits for input or for a class to be initialised counts as runnable.
      boolean blocked = info.getThreadState() != Thread.State.RUNNABLE || cpuNanos == before;
      length = blocked ? length.plus(POLL) : length.plusNanos(before < 0 ? 0 : cpuNanos - before);
      return length;
    }
  }
}

package io.github.dmatck.cli;

import io.github.dmatck.result.Verdict;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the process as the dma-tck script expects. The script waits for the JVM and believes only a
 * status that was raised by an offset, since a subject can halt the JVM with any status it likes.
 */
final class Launcher {
  private static final int OFFSET = Integer.getInteger("dmatck.status.offset", 0);
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration TIME_FOR_SHUTDOWN_HOOKS = Duration.ofSeconds(5);

  private Launcher() {}

  /** A signal for the script does not reach the JVM, which must not run on without it. */
  static void followScript() {
    if (OFFSET == 0) {
      return;
    }
    Optional<ProcessHandle> script = ProcessHandle.current().parent();
    inBackground(
        () -> {
          while (ProcessHandle.current().parent().equals(script)) {
            LockSupport.parkNanos(POLL.toNanos());
          }
          Runtime.getRuntime().halt(Verdict.INCONCLUSIVE.exitStatus());
        });
  }

  /** Returns the process that has called the kit. */
  static Optional<ProcessHandle> caller() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    return OFFSET == 0 ? parent : parent.flatMap(ProcessHandle::parent);
  }

  static void exit(int status) {
    inBackground(
        () -> {
          LockSupport.parkNanos(TIME_FOR_SHUTDOWN_HOOKS.toNanos());
          Runtime.getRuntime().halt(OFFSET + status);
        });
    System.exit(OFFSET + status);
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "dma-tck launcher");
    thread.setDaemon(true);
    thread.start();
  }
}

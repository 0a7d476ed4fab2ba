package io.github.dmatck.engine;

/** Brings a worker's failure back to the thread that waited for it. */
final class Futures {
  private Futures() {}

  /** Returns what to throw for an exception from {@link java.util.concurrent.Future#get}. */
  static RuntimeException unwrap(Exception fromGet) {
    if (fromGet instanceof InterruptedException) {
      Thread.currentThread().interrupt();
      return new IllegalStateException("the run was interrupted", fromGet);
    }
    if (fromGet.getCause() instanceof Error error) {
      throw error;
    }
    return fromGet.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(fromGet.getCause());
  }
}

package io.github.dmatck.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs work on other threads, and brings its failure back to the thread that waits for it. */
public final class Cores {
  private Cores() {}

  /** Shares out jobs one at a time, since their lengths differ too much for a parallel stream. */
  public static <T, R> List<R> map(List<T> inputs, Function<T, R> job) {
    List<R> results = new ArrayList<>();
    forEach(inputs, job, results::add);
    return results;
  }

  /** As {@link #map}, and gives each result to this thread as soon as those before it are in. */
  static <T, R> void forEach(List<T> inputs, Function<T, R> job, Consumer<R> inOrder) {
    if (inputs.size() == 1) {
      inOrder.accept(job.apply(inputs.get(0)));
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      for (Future<R> result :
          inputs.stream().map(it -> pool.submit(() -> job.apply(it))).toList()) {
        inOrder.accept(result.get());
      }
    } catch (InterruptedException | ExecutionException e) {
      throw unwrap(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns what to throw for an exception from {@link Future#get}. */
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

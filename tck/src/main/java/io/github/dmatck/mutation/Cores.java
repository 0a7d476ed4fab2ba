package io.github.dmatck.mutation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Shares out jobs one at a time, since their lengths differ too much for a parallel stream. */
final class Cores {
  private Cores() {}

  static <T, R> List<R> map(List<T> inputs, Function<T, R> job) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<R>> pending =
          inputs.stream()
              .map(it -> CompletableFuture.supplyAsync(() -> job.apply(it), pool))
              .toList();
      return pending.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}

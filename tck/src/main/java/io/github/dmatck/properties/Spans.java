package io.github.dmatck.properties;

import io.github.dmatck.monitor.Words;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Compares what a driver gives back with what it was lent. */
public final class Spans {
  private Spans() {}

  public static Span of(Memory memory) {
    return new Span(memory.address(), memory.length());
  }

  /** Says how the two differ. Only a driver that does not own its buffers may return nothing. */
  public static Optional<String> mismatch(List<Span> returned, List<? extends Memory> lent) {
    Memory first = lent.get(0);
    List<Span> due = lent.stream().map(Spans::of).toList();
    if (returned.equals(due) || (returned.isEmpty() && first.ownership() != Ownership.OWNED)) {
      return Optional.empty();
    }
    int size = first.wordSize();
    return Optional.of("returned " + describe(returned, size) + ", not " + describe(due, size));
  }

  private static String describe(List<Span> spans, int wordSize) {
    return spans.isEmpty()
        ? "nothing"
        : spans.stream()
            .map(it -> Words.amount(it.length(), wordSize) + " at " + Words.address(it.address()))
            .collect(Collectors.joining(" and "));
  }
}

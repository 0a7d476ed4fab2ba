package io.github.dmatck.report;

import io.github.dmatck.finding.TraceEvent;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Chooses the events of a long trace that are worth a row in a log. */
final class Excerpt {
  private static final int ROWS = 36;
  private static final int OPENING = 10;
  private static final int CONTEXT = 3;
  private static final int ENDING = 10;

  private final BitSet kept = new BitSet();
  private final int size;

  private Excerpt(int size) {
    this.size = size;
  }

  /** Keeps each conflict and then, while there is room: its neighbours, the start and the end. */
  static BitSet of(List<TraceEvent> trace) {
    Excerpt excerpt = new Excerpt(trace.size());
    int[] conflicts =
        IntStream.range(0, trace.size()).filter(i -> !trace.get(i).conflict().isEmpty()).toArray();
    IntStream.of(conflicts).forEach(excerpt.kept::set);
    for (int distance = 1; distance <= CONTEXT; distance++) {
      for (int conflict : conflicts) {
        excerpt.offer(conflict - distance);
        excerpt.offer(conflict + distance);
      }
    }
    IntStream.range(0, OPENING).forEach(excerpt::offer);
    IntStream.rangeClosed(1, ROWS).forEach(back -> excerpt.offer(trace.size() - back));
    excerpt.closeSingleGaps();
    return excerpt.kept;
  }

  /** Keeps the last events, which are all that a crash needs beside its place. */
  static BitSet ending(List<TraceEvent> trace) {
    Excerpt excerpt = new Excerpt(trace.size());
    IntStream.rangeClosed(1, ENDING).forEach(back -> excerpt.offer(trace.size() - back));
    excerpt.closeSingleGaps();
    return excerpt.kept;
  }

  /** Gives, in order, each event that is shown and the length of each gap between them. */
  static void walk(
      List<TraceEvent> trace, BitSet shown, Consumer<TraceEvent> event, IntConsumer gap) {
    int next = 0;
    while (next < trace.size()) {
      if (shown.get(next)) {
        event.accept(trace.get(next++));
      } else {
        int resume = shown.nextSetBit(next) < 0 ? trace.size() : shown.nextSetBit(next);
        gap.accept(resume - next);
        next = resume;
      }
    }
  }

  private void offer(int index) {
    if (index >= 0 && index < size && kept.cardinality() < ROWS) {
      kept.set(index);
    }
  }

  /** Saying that one event is left out takes as much room as showing it. */
  private void closeSingleGaps() {
    for (int i = 0; i < size; i++) {
      if ((i == 0 || kept.get(i - 1)) && (i == size - 1 || kept.get(i + 1))) {
        kept.set(i);
      }
    }
  }
}

package io.github.dmatck.program;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.program.Execution.Outcome;
import io.github.dmatck.result.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a test's timings on several cores. The results and their order are those of one core. */
final class TimingPool {
  /** Below this much work in all, a thread would not repay its start and its own first part. */
  private static final long LEAST_WORK = 100_000_000;

  /** Each has a chip, a snapshot and symbols of its own in the default heap. */
  private static final int MOST_THREADS = 4;

  /** What one timing showed, the test that ran it, and what that noted meanwhile. */
  record Result(Outcome outcome, TimedTest test, List<String> notes) {}

  private final Outcome usual;
  private final List<Function<Timing, Result>> threads = new ArrayList<>();

  /** Takes a test that has had its first run, and how many more it is to have. */
  TimingPool(Program program, Setup setup, TimedTest first, Outcome usual, int timings) {
    this.usual = usual;
    threads.add(timing -> new Result(first.again(timing, usual), first, List.of()));
    int wanted =
        usual.work() * timings < LEAST_WORK + MOST_THREADS * first.workInCommon()
            ? 1
            : Math.min(Math.min(timings, MOST_THREADS), Runtime.getRuntime().availableProcessors());
    for (int n = 1; n < wanted; n++) {
      program.copy().ifPresent(copy -> add(copy, first.test, setup));
    }
  }

  /** Returns how many timings it runs at a time. */
  int width() {
    return threads.size();
  }

  List<Result> run(List<Timing> timings) {
    return IntStream.range(0, timings.size())
        .parallel()
        .mapToObj(n -> threads.get(n).apply(timings.get(n)))
        .toList();
  }

  private void add(Program program, TestCase test, Setup setup) {
    List<String> notes = new ArrayList<>();
    TimedTest other = new TimedTest(program, test, setup, time -> {}, notes::add);
    other.prepare();
    threads.add(
        timing -> {
          notes.clear();
          Outcome outcome = other.again(timing, usual);
          return new Result(outcome, other, List.copyOf(notes));
        });
  }
}

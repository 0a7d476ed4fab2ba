package io.github.dmatck.properties.stream;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import java.util.Arrays;

/** Makes the buffers of streams, and is the allocator to which owned ones go back. */
final class Lender {
  private final Bench bench;
  private final StreamWatcher watcher;
  private final Ownership ownership;

  Lender(Bench bench, StreamWatcher watcher, Ownership ownership) {
    this.bench = bench;
    this.watcher = watcher;
    this.ownership = ownership;
  }

  /** Makes a buffer for the next {@code words} of {@code data}. */
  Loan lend(Flow flow, String name, boolean destination, byte[] data, int words) {
    int size = flow.wordSize;
    Region region = bench.monitor().shadow().allocate(name, words, size, 0, false);
    byte[] part = Arrays.copyOfRange(data, flow.words * size, (flow.words + words) * size);
    bench.chip().sram().write(region.address(), destination ? Patterns.complement(part) : part);
    Loan loan = new Loan(region, ownership, destination, flow.words, part, this::free);
    watcher.loans.add(loan);
    flow.loans.add(loan);
    flow.held.add(loan);
    return loan;
  }

  /** Makes the next buffer of a double-buffered stream. */
  Loan lendNext(Flow flow, boolean destination, int words) {
    Loan loan = lend(flow, "buf" + watcher.loans.size(), destination, flow.data, words);
    flow.words += words;
    return loan;
  }

  private void free(Loan loan) {
    Monitor monitor = bench.monitor();
    String name = loan.region.name();
    Moment moment = monitor.noteInSubject(() -> "free " + name);
    if (loan.gone || ownership != Ownership.OWNED) {
      monitor.reportAndStop(
          Blame.on(Rule.STREAM_2),
          name + " was freed, although the subject does not own it",
          moment.shows(loan.gone ? "it was given back before" : "it was only lent"));
    }
    loan.gone = true;
    loan.withdraw(
        Rule.STREAM_4, "it was freed", moment.shows("the allocator owns it from here on"));
  }
}

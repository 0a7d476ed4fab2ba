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
    Region region = bench.monitor().shadow().allocate(name, words, flow.wordSize, 0, false);
    Loan loan = fill(flow, region, destination, data);
    watcher.loans.add(loan);
    return loan;
  }

  private Loan fill(Flow flow, Region region, boolean destination, byte[] data) {
    int size = flow.wordSize;
    int words = region.words();
    byte[] part = Arrays.copyOfRange(data, flow.words * size, (flow.words + words) * size);
    bench.chip().sram().write(region.address(), destination ? Patterns.complement(part) : part);
    Loan loan = new Loan(region, ownership, destination, flow.words, part, this::free);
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

  /** Makes a buffer that was given back the next one. */
  Loan lendAgain(Flow flow, Loan back) {
    Loan loan = fill(flow, back.region, back.destination, flow.data);
    watcher.loans.set(back.region.index(), loan);
    flow.words += loan.length();
    return loan;
  }

  boolean hasRoom(int bytes) {
    return bench.monitor().shadow().hasRoom(bytes, false);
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

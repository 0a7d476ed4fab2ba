package io.github.dmatck.properties.stream;

import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;

/** Checks, once a stream is at rest, that the words of its complete buffers moved in order. */
final class Audit {
  private final Bench bench;
  private final StreamWatcher watcher;
  private final Flow flow;

  Audit(Bench bench, StreamWatcher watcher, Flow flow) {
    this.bench = bench;
    this.watcher = watcher;
    this.flow = flow;
  }

  void run() {
    int[] sent = flow.line.sent().get();
    for (Loan loan : flow.loans) {
      if (loan.complete && loan.destination) {
        checkReceived(loan);
      } else if (loan.complete) {
        checkSent(loan, sent);
      }
    }
    if (flow.finished && sent.length > flow.words) {
      fail("the peripheral got " + amount(sent.length) + ", not " + flow.words);
    }
  }

  /** What a destination holds is lost once it is lent again. */
  void beforeReuse(Loan loan) {
    if (loan.destination) {
      checkReceived(loan);
      loan.complete = false;
    }
  }

  private void checkReceived(Loan loan) {
    int wrong = Patterns.firstDifference(bench.chip().sram(), loan.region, loan.words);
    if (wrong >= 0) {
      fail(
          element(loan, wrong) + " does not hold word " + (loan.offset + wrong) + " of the stream");
    }
  }

  private void checkSent(Loan loan, int[] sent) {
    // A narrow write fills every byte lane.
    int mask = -1 >>> (Integer.SIZE - Byte.SIZE * flow.wordSize);
    for (int index = 0; index < loan.length(); index++) {
      int place = loan.offset + index;
      if (place >= sent.length) {
        fail(element(loan, index) + " was not sent: the peripheral got " + amount(sent.length));
      } else if ((sent[place] & mask) != Patterns.word(loan.words, index, flow.wordSize)) {
        fail("word " + place + " of the stream is not " + element(loan, index));
      }
    }
  }

  private String amount(int words) {
    return Words.amount(words, flow.wordSize);
  }

  private static String element(Loan loan, int index) {
    return loan.region.name() + "[" + index + "]";
  }

  private void fail(String message) {
    bench
        .monitor()
        .reportAndStop(
            watcher.blame(flow.dataRule()),
            watcher.explain(message),
            bench.monitor().note(() -> "the stream is at rest").shows(message));
    bench.checkRunning();
  }
}

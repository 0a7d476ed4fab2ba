package io.github.dmatck.profiles.lease;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.KitDma;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lease.LeaseStep.Transfer;
import io.github.dmatck.spi.Span;

/** Moves the DMA over lent regions as a correct driver would, and knows how long that can take. */
final class LeaseDma {
  /** Of a longer region, a transfer moves one end. */
  static final int MOST_WORDS = 48;

  /** Allows for a subject that fences or formats each word, unoptimised. */
  private static final long CPU_CYCLES_PER_WORD = 2000;

  private static final long BUS_CYCLES_PER_WORD = 16;

  private final Bench bench;
  private final long cyclesPerWord;
  private long wordsStarted;

  LeaseDma(Bench bench) {
    this.bench = bench;
    cyclesPerWord = BUS_CYCLES_PER_WORD + bench.schedule().delayPerTransfer();
  }

  /** Returns the cycles for a call about a buffer, which may wait for every transfer so far. */
  long budget(LeaseBuffer buffer) {
    return busBudget() + buffer.length() * CPU_CYCLES_PER_WORD;
  }

  /** Waits until every channel is idle. */
  void finish() {
    bench.settle(busBudget());
  }

  void start(LeaseState lease, Transfer step) {
    LeaseBuffer buffer = lease.buffer;
    int size = buffer.wordSize();
    int most = Math.min(lease.span.length(), MOST_WORDS);
    int words = most - Math.floorMod(step.fewer(), most);
    if (!bench.monitor().shadow().hasRoom((long) words * size, false)) {
      return;
    }
    int channel = lease.terms.channel();
    if (bench.chip().dma().isBusy(channel)) {
      finish();
    }
    int first = step.atEnd() ? lease.terms.end() - words : lease.terms.start();
    int near = buffer.addressOf(first);
    KitRegion far = bench.monitor().shadow().allocate("far", words, size, 0, false);
    boolean outbound = step.outbound() || !lease.terms.writable();
    bench.monitor().narrate(() -> story(lease, outbound, new Span(near, words)));
    wordsStarted += words;
    if (outbound) {
      KitDma.copy(bench, channel, near, far.address(), words, size);
    } else {
      byte[] data = Patterns.noise(far.bytes(), far.index());
      bench.chip().sram().write(far.address(), data);
      buffer.expect(near, data);
      lease.writesToCome = words;
      KitDma.copy(bench, channel, far.address(), near, words, size);
    }
  }

  private long busBudget() {
    return Bench.CALL_BUDGET + wordsStarted * cyclesPerWord;
  }

  private static String story(LeaseState lease, boolean outbound, Span moved) {
    return "channel "
        + lease.terms.channel()
        + (outbound ? " starts to read " : " starts to write ")
        + Words.amount(moved.length(), lease.buffer.wordSize())
        + " from "
        + lease.buffer.region.element(moved.address())
        + " on";
  }
}

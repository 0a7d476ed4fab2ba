package io.github.dmatck.properties.buffer;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.KitDma;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.Span;
import java.util.OptionalInt;

/** Runs the DMA on a window that was found right, as a driver would. */
final class Copier {
  /** Longer windows would cost time and show nothing new. */
  private static final int MOST_WORDS = 1100;

  private static final int MOST_LOADS = 16;
  private static final int CYCLES_PER_WORD = 5000;

  private final Bench bench;
  private final Monitor monitor;
  private final Sram sram;
  private final Duties duties;

  Copier(Bench bench, Duties duties) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.sram = bench.chip().sram();
    this.duties = duties;
  }

  boolean canRun(Held<?> held) {
    int words = held.window().span().length();
    return held.exact
        && words > 0
        && words <= MOST_WORDS
        && monitor.shadow().hasRoom((long) words * held.region().wordSize(), false);
  }

  /** Copies the window out of a read buffer, or fills that of a write buffer. */
  void run(Held<?> held, int pattern) {
    Span window = held.window().span();
    int size = held.region().wordSize();
    Region other = monitor.shadow().allocate("other", window.length(), size, 0, false);
    if (held.access == Access.READ) {
      copy(window.address(), other.address(), other);
      int word = Patterns.firstDifference(sram, other, held.backing.expected(window));
      if (word >= 0) {
        monitor.report(
            Blame.on(duties.exact()),
            "the DMA read a changed " + held.region().element(window.address() + word * size),
            held.window().moment().shows("the DMA was given this"));
      }
    } else {
      sram.write(other.address(), Patterns.noise(other.bytes(), pattern));
      sram.poke(other.address(), size, pattern);
      copy(other.address(), window.address(), other);
      held.backing.expect(window, sram.read(other.address(), other.bytes()));
    }
  }

  /** Reads the first words and the last through the subject, and compares them with the DMA's. */
  void readBack(Held<?> held) {
    Moment written = monitor.note(() -> "the DMA has filled " + held.name());
    byte[] expected = held.backing.expected(held.window().span());
    int size = held.region().wordSize();
    int last = held.window().span().length() - 1;
    Blame blame = Blame.on(duties.faithful());
    for (int count = 0; count <= Math.min(last, MOST_LOADS); count++) {
      int index = count == MOST_LOADS ? last : count;
      OptionalInt loaded =
          bench.call("reading a word", blame, Buffers.budget(held), () -> held.handle.load(index));
      if (loaded.isEmpty()) {
        return;
      }
      // An API with signed words holds the same bits.
      int bits = loaded.getAsInt() & (-1 >>> (Integer.SIZE - Byte.SIZE * size));
      int pattern = Patterns.word(expected, index, size);
      if (bits != pattern) {
        String word = held.name() + "[" + index + "]";
        String reads = word + " reads as " + Words.hex(bits);
        monitor.report(
            blame,
            reads + " after the DMA wrote " + Words.hex(pattern),
            written.shows(word + " is " + Words.hex(pattern)),
            monitor.note(() -> reads).shows("other bits"));
        return;
      }
    }
  }

  private void copy(int from, int to, Region shape) {
    KitDma.copy(bench, 0, from, to, shape.words(), shape.wordSize());
    bench.settle(Bench.CALL_BUDGET + (long) shape.words() * CYCLES_PER_WORD);
  }
}

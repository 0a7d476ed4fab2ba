package io.github.dmatck.duties;

import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.nvic.Nvic;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The handlers of the DMA's two lines: whether they exist, can be reached, and let go. */
final class Handlers {
  static final int LINES = 2;
  private static final int FIRST_IRQ = Integer.numberOfTrailingZeros(Rp2040.DMA_IRQS);
  private static final int FIRST_EXCEPTION = Nvic.FIRST_IRQ + FIRST_IRQ;

  /** A handler that has returned so often in a row with a flag still up will never clear it. */
  private static final int ENDLESS = 1000;

  private final Rp2040 chip;
  private final Channels channels;

  /** For each line, the flags that brought its handler in and have not been cleared since. */
  private final int[] unserved = new int[LINES];

  private int entered;
  private long repeats;
  private long repeatingSince;
  private @Nullable Storm storm;

  /** A handler that is entered again and again for the same flags, and where it returns. */
  record Storm(int flags, int line, Where exit) {}

  Handlers(Rp2040 chip, Channels channels) {
    this.chip = chip;
    this.channels = channels;
  }

  /** Returns which of the DMA's lines an exception is, or -1. */
  static int lineOf(int exception) {
    int line = exception - FIRST_EXCEPTION;
    return line >= 0 && line < LINES ? line : -1;
  }

  /** Takes the entry of a line's handler, and returns the flags behind it. */
  int enter(int line) {
    entered |= 1 << line;
    unserved[line] = flags(line);
    return unserved[line];
  }

  void cleared(int flags) {
    unserved[0] &= ~flags;
    unserved[1] &= ~flags;
  }

  void leave(int line, Memory memory) {
    int left = unserved[line] & flags(line);
    repeats = left == 0 ? 0 : repeats + 1;
    if (repeats <= 1) {
      repeatingSince = chip.clock().now();
      storm = null;
    } else if (repeats == ENDLESS) {
      storm = new Storm(left, line, memory.here());
    }
  }

  /** Tells whether the last handler left a flag up, and so was entered again for nothing new. */
  boolean isRepeating() {
    return repeats > 0;
  }

  /** Returns the storm that has kept the CPU to itself for at least so many cycles. */
  @Nullable Storm storm(long cycles) {
    return storm != null
            && (flags(storm.line()) & storm.flags()) != 0
            && isEnabled(storm.line())
            && chip.clock().now() - repeatingSince >= cycles
        ? storm
        : null;
  }

  boolean isInDmaHandler() {
    return lineOf(chip.nvic().current()) >= 0;
  }

  /** Tells whether a channel's flag would bring a handler in. */
  boolean reaches(int channel) {
    return (lets(0, channel) && isEnabled(0)) || (lets(1, channel) && isEnabled(1));
  }

  /** Tells whether INTE lets a channel's flag through to a line. */
  boolean lets(int line, int channel) {
    return (channels.interruptsOn(line) >> channel & 1) != 0;
  }

  boolean isEnabled(int line) {
    return (chip.nvic().enabledIrqs() >> (FIRST_IRQ + line) & 1) != 0;
  }

  /** Tells whether the program has a handler of its own for a line, which has never run. */
  boolean isUnused(int line) {
    return (entered >> line & 1) == 0 && !isDefault(FIRST_EXCEPTION + line);
  }

  /** Tells whether an exception has no handler, or one that unrelated exceptions share. */
  boolean isDefault(int exception) {
    int handler = vector(exception);
    return handler == 0
        || IntStream.range(2, Nvic.FIRST_IRQ + Nvic.IRQS)
            .filter(other -> other != exception && lineOf(other) < 0)
            .anyMatch(other -> vector(other) == handler);
  }

  private int vector(int exception) {
    int entry = chip.nvic().vectorTable() + 4 * exception;
    return MemoryMap.isSram(entry) || MemoryMap.isFlash(entry)
        ? chip.bus().peek(MemoryMap.canonical(entry))
        : 0;
  }

  private int flags(int line) {
    return chip.dma().peek(line == 0 ? DmaRegisters.INTS0 : DmaRegisters.INTS1);
  }
}

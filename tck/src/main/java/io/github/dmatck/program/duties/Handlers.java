package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.chips.Chip;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The handlers of the DMA's lines: whether they exist, can be reached, and let go. */
final class Handlers {
  /** A handler that has returned so often in a row with a flag still up will never clear it. */
  private static final int ENDLESS = 1000;

  private final Chip chip;

  /** For each line, the flags that brought its handler in and have not been cleared since. */
  private final int[] unserved;

  private int entered;
  private long repeats;
  private long repeatingSince;
  private @Nullable Storm storm;

  /** A handler that is entered again and again for the same flags, and where it returns. */
  record Storm(int flags, int line, Where exit) {}

  Handlers(Chip chip) {
    this.chip = chip;

    unserved = new int[chip.dma().layout().lines()];
  }

  /** Takes the entry of a line's handler, and returns the flags behind it. */
  int enter(int line) {
    entered |= 1 << line;
    unserved[line] = flags(line);
    return unserved[line];
  }

  void cleared(int flags) {
    for (int line = 0; line < unserved.length; line++) {
      unserved[line] &= ~flags;
    }
  }

  void leave(int line, Owners memory) {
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
            && chip.cpu(storm.exit().coreNumber()).takesDmaLine(storm.line())
            && chip.clock().now() - repeatingSince >= cycles
        ? storm
        : null;
  }

  boolean isInDmaHandler() {
    return chip.cpu().dmaLineOf(chip.cpu().exception()) >= 0;
  }

  /** Tells whether a channel's flag would bring a handler in. */
  boolean reaches(int channel) {
    return lines()
        .anyMatch(line -> lets(line, channel) && chip.anyCpu(cpu -> cpu.takesDmaLine(line)));
  }

  /** Tells whether INTE lets a channel's flag through to a line. */
  private boolean lets(int line, int channel) {
    return (chip.dma().interrupts().unmasked(line) >> channel & 1) != 0;
  }

  /** Returns a line that INTE lets a channel's flag through to, or -1. */
  int lineFor(int channel) {
    return lines().filter(line -> lets(line, channel)).findFirst().orElse(-1);
  }

  /** Tells whether the program has a handler of its own for a line, which has never run. */
  boolean hasUnused() {
    return lines()
        .anyMatch(
            line ->
                (entered >> line & 1) == 0
                    && chip.anyCpu(cpu -> !cpu.lacksHandler(cpu.exceptionOf(line))));
  }

  private IntStream lines() {
    return IntStream.range(0, unserved.length);
  }

  private int flags(int line) {
    return chip.dma().interrupts().status(line);
  }
}

package io.github.dmatck.duties;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;

import io.github.dmatck.hardware.bus.Sram;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The open loans, and what the program has learned of them. Channels that trigger each other or
 * serve one peripheral work together: news of one counts for all that they have done so far.
 */
final class Races {
  private static final int MOST_LOANS = 32;

  private final Sram sram;
  private final History history;
  private final Replays replays;
  private final Loan[] loans = new Loan[MOST_LOANS];
  private int open;

  // For each channel: those that it works with, the block that it serves, and the last cycles at
  // which the CPU wrote to it and triggered it outside a handler.
  private final int[] partners = IntStream.range(0, CHANNELS).map(n -> 1 << n).toArray();
  private final int[] blocks = new int[CHANNELS];
  private final long[] written = new long[CHANNELS];
  private final long[] triggered = new long[CHANNELS];

  Races(Sram sram, Breaches breaches, History history) {
    this.sram = sram;
    this.history = history;
    replays = new Replays(breaches);
  }

  void written(int channel, long cycle) {
    written[channel] = cycle;
  }

  void triggeredByThread(int channel, long cycle) {
    triggered[channel] = cycle;
  }

  void join(int channel, int other) {
    int all = partners[channel] | partners[other];
    for (int rest = all == partners[channel] ? 0 : all; rest != 0; rest &= rest - 1) {
      partners[Integer.numberOfTrailingZeros(rest)] = all;
    }
  }

  /** Says which block of registers a channel reads or writes; 0 for none. */
  void serves(int channel, int block) {
    blocks[channel] = block;
    for (int other = 0; block != 0 && other < CHANNELS; other++) {
      if (blocks[other] == block) {
        join(channel, other);
      }
    }
  }

  Loan lend(Pass pass, long now) {
    if (open == MOST_LOANS) {
      int oldest = 0;
      while (!loans[oldest].pass.ended) {
        oldest++;
      }
      close(oldest);
    }
    int group = partners[pass.channel];
    Replays.Buffer buffer =
        replays.begin(pass, now, latest(written, group), latest(triggered, group));
    loans[open] = new Loan(pass, buffer, history);
    for (int i = 0; pass.startedByCpu && i < open; i++) {
      if ((group & 1 << loans[i].pass.channel) == 0) {
        loans[i].meet(loans[open]);
      }
    }
    watch(loans[open], true);
    return loans[open++];
  }

  /** The program has learned how far these channels are. */
  void observe(int channels) {
    observe(channels, true);
  }

  private void observe(int channels, boolean tellsPlaceInRing) {
    for (int i = open - 1; i >= 0; i--) {
      Pass pass = loans[i].pass;
      if ((partners[pass.channel] & channels) != 0
          && (tellsPlaceInRing || pass.ended || !pass.laps())) {
        pass.seen = pass.done;
        if (pass.ended) {
          close(i);
        }
      }
    }
  }

  /** The program has read a register of a peripheral, which may say that it has all it needs. */
  void observeBlock(int block) {
    for (int channel = 0; open > 0 && channel < CHANNELS; channel++) {
      if (blocks[channel] == block) {
        observe(1 << channel, false);
      }
    }
  }

  /** The program has written to a peripheral, itself or through a channel. */
  void startBlock(int block) {
    for (int i = 0; block != 0 && i < open; i++) {
      if (blocks[loans[i].pass.channel] == block) {
        loans[i].peripheralStarted();
      }
    }
  }

  boolean isQuiet() {
    return open == 0;
  }

  void cpuAccess(int address, int size, boolean stores, int pc, Supplier<Where> here) {
    int found = 0;
    for (int i = 0; i < open; i++) {
      Loan loan = loans[i];
      Pass pass = loan.pass;
      if (address < loan.high
          && address + size > loan.low
          && (stores || pass.writes)
          && !pass.settled
          && !loan.buffer.isReplayed()
          && loan.cpuAccess(address, size, stores, pc, here)) {
        found |= 1 << pass.channel;
      }
    }
    if (found != 0) {
      observe(found);
    }
  }

  void finish() {
    while (open > 0) {
      close(0);
    }
    replays.finish();
  }

  private void close(int index) {
    Loan loan = loans[index];
    System.arraycopy(loans, index + 1, loans, index, --open - index);
    loan.close();
    watch(loan, false);
    // They may share a page with it.
    for (int i = 0; i < open; i++) {
      watch(loans[i], true);
    }
    if (!replays.isCurrent(loan.pass, loan.buffer)) {
      replays.release(loan.buffer);
    }
  }

  private void watch(Loan loan, boolean watched) {
    sram.watchForNow(loan.low, loan.high - loan.low, watched);
  }

  private static long latest(long[] cycles, int channels) {
    long latest = 0;
    for (int rest = channels; rest != 0; rest &= rest - 1) {
      latest = Math.max(latest, cycles[Integer.numberOfTrailingZeros(rest)]);
    }
    return latest;
  }
}

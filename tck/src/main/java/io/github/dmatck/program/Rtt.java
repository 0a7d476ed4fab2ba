package io.github.dmatck.program;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Sram;
import java.util.Arrays;

/** Drains RTT's channels to the host. As for probe-rs, the one named "defmt" holds defmt's log. */
final class Rtt {
  private static final byte[] ID = "SEGGER RTT\0".getBytes(US_ASCII);
  private static final int START_OF_ID = 'S' | 'E' << 8 | 'G' << 16 | 'G' << 24;
  private static final String LOG = "defmt\0";

  private static final int CHANNEL_COUNT = 16;
  private static final int FIRST_CHANNEL = 24;

  // Within a channel.
  private static final int NAME = 0;
  private static final int BUFFER = 4;
  private static final int SIZE = 8;
  private static final int WRITE = 12;
  private static final int READ = 16;
  private static final int FLAGS = 20;
  private static final int STRIDE = 24;

  private static final int MODE = 3;
  private static final int BLOCK_IF_FULL = 2;

  private final Chip chip;
  private final Sram sram;
  private final boolean mustSearch;

  /** The control block, or 0 for none. */
  private int block;

  /** How much of the block is watched. */
  private int bytes;

  /** Takes the block's address, or 0. Without symbols, it has to be searched for. */
  Rtt(Chip chip, int block, boolean mustSearch) {
    this.chip = chip;
    this.mustSearch = mustSearch;
    sram = chip.sram();
    this.block = sram.holds(block, FIRST_CHANNEL) ? block : 0;
    watch(0);
  }

  /** Tells whether a store there may set a channel up, or hand over more bytes. */
  boolean holds(int address) {
    return Integer.compareUnsigned(address - block, bytes) < 0;
  }

  void drain(Streams.Sink sink) {
    if (block == 0 && mustSearch) {
      block = search();
    }
    int channels = channels();
    watch(channels);
    for (int n = 0; n < channels; n++) {
      int channel = block + FIRST_CHANNEL + n * STRIDE;
      int buffer = sram.peek(channel + BUFFER, 4);
      int size = sram.peek(channel + SIZE, 4);
      int write = sram.peek(channel + WRITE, 4);
      int read = sram.peek(channel + READ, 4);
      if (!sram.holds(buffer, size) || Math.min(read, write) < 0 || Math.max(read, write) >= size) {
        continue;
      }
      // In the other modes, a text that is longer than the buffer would be dropped.
      sram.poke(channel + FLAGS, 4, (sram.peek(channel + FLAGS, 4) & ~MODE) | BLOCK_IF_FULL);
      if (read != write) {
        int stream = Semihosting.hasText(chip, sram.peek(channel + NAME, 4), LOG) ? Streams.LOG : n;
        for (; read != write; read = (read + 1) % size) {
          sink.print(stream, sram.peek(buffer + read, 1));
        }
        sram.poke(channel + READ, 4, write);
      }
    }
  }

  /** Returns 0 for a count that cannot be one, as in a block that is not yet set up. */
  private int channels() {
    int count = block == 0 ? 0 : sram.peek(block + CHANNEL_COUNT, 4);
    boolean fits =
        count > 0
            && count <= Streams.RTT_CHANNELS
            && sram.holds(block, FIRST_CHANNEL + count * STRIDE);
    return fits ? count : 0;
  }

  private void watch(int channels) {
    int wanted = block == 0 ? 0 : FIRST_CHANNEL + channels * STRIDE;
    if (wanted != bytes) {
      bytes = wanted;
      sram.watch(block, bytes);
    }
  }

  private int search() {
    for (int at = sram.base(); at <= sram.end() - FIRST_CHANNEL; at += 4) {
      if (sram.word(at) == START_OF_ID && Arrays.equals(sram.read(at, ID.length), ID)) {
        return at;
      }
    }
    return 0;
  }
}

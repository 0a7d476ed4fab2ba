package io.github.dmatck.program;

import io.github.dmatck.hardware.bus.Sram;
import java.util.function.IntConsumer;

/** Drains RTT's channels to the host. Only the first is shown. */
final class Rtt {
  private static final int CHANNEL_COUNT = 16;
  private static final int FIRST_CHANNEL = 24;
  private static final int MOST_CHANNELS = 8;

  // Within a channel.
  private static final int BUFFER = 4;
  private static final int SIZE = 8;
  private static final int WRITE = 12;
  private static final int READ = 16;
  private static final int FLAGS = 20;
  private static final int STRIDE = 24;

  private static final int MODE = 3;
  private static final int BLOCK_IF_FULL = 2;
  private static final int BYTES = FIRST_CHANNEL + MOST_CHANNELS * STRIDE;

  private final Sram sram;

  /** The control block, or 0 for none. */
  private final int block;

  Rtt(Sram sram, int block) {
    this.sram = sram;
    this.block = Semihosting.isRam(block, BYTES) ? block : 0;
    sram.watch(block, this.block == 0 ? 0 : BYTES);
  }

  /** Tells whether a store there hands over more bytes. */
  boolean isWriteIndex(int address) {
    int offset = address - block - FIRST_CHANNEL - WRITE;
    return offset >= 0 && offset < BYTES && offset % STRIDE == 0 && offset / STRIDE < channels();
  }

  void drain(IntConsumer first) {
    for (int n = 0; n < channels(); n++) {
      int channel = block + FIRST_CHANNEL + n * STRIDE;
      int buffer = sram.peek(channel + BUFFER, 4);
      int size = sram.peek(channel + SIZE, 4);
      int write = sram.peek(channel + WRITE, 4);
      int read = sram.peek(channel + READ, 4);
      if (read != write
          && Semihosting.isRam(buffer, size)
          && Math.min(read, write) >= 0
          && Math.max(read, write) < size) {
        for (; n == 0 && read != write; read = (read + 1) % size) {
          first.accept(sram.peek(buffer + read, 1));
        }
        sram.poke(channel + READ, 4, write);
        sram.poke(channel + FLAGS, 4, (sram.peek(channel + FLAGS, 4) & ~MODE) | BLOCK_IF_FULL);
      }
    }
  }

  private int channels() {
    return block == 0 ? 0 : Math.min(sram.peek(block + CHANNEL_COUNT, 4), MOST_CHANNELS);
  }
}

package io.github.dmatck.reference;

import io.github.dmatck.hardware.CpuPort;
import java.util.List;
import java.util.OptionalInt;

/** Receives without end, while the caller reads behind the DMA. Leaking it is safe. */
public final class Ring {
  private final Channel channel;
  private final WordSize size;
  private final int address;
  private final int words;
  private final Transfer transfer;
  private int taken;

  /**
   * Starts to fill the ring.
   *
   * @throws IllegalArgumentException unless it is aligned to its size, a power of two
   */
  public Ring(Channel channel, WordSize size, Fifo source, Buffer ring) {
    this.channel = channel;
    this.size = size;
    address = ring.address();
    words = ring.bytes() / size.bytes();
    transfer = channel.start(Job.circle(size, source, ring));
  }

  /** Copies out the words that have come, and returns how many; nothing if some were lost. */
  public OptionalInt read(CpuPort cpu, Storage into) {
    int count = Math.min(landed() - taken, into.bytes() / size.bytes());
    cpu.fence();
    for (int at = 0; at < count * size.bytes(); at++) {
      int offset = (taken * size.bytes() + at) & (words * size.bytes() - 1);
      cpu.store8(into.address() + at, cpu.load8(address + offset));
    }
    // Only now, since the DMA may have come round during the copy.
    int landed = landed();
    if (landed - taken > words) {
      taken = landed;
      return OptionalInt.empty();
    }
    taken += count;
    return OptionalInt.of(count);
  }

  /** Stops the DMA, and gives the ring back. */
  public List<Buffer> stop() {
    return transfer.abort();
  }

  /** The write address does not show the laps, but the count does. */
  private int landed() {
    return ~channel.wordsLeft();
  }
}

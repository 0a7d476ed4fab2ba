package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.Control.BSWAP;
import static io.github.dmatck.hardware.dma.Control.HIGH_PRIORITY;
import static io.github.dmatck.hardware.dma.Control.INCR_READ;
import static io.github.dmatck.hardware.dma.Control.INCR_WRITE;
import static io.github.dmatck.hardware.dma.Control.RING_SIZE;
import static io.github.dmatck.hardware.dma.Control.SNIFF_EN;

import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;

/**
 * A shortcut for one channel that copies within SRAM at full speed, when each cycle is one write,
 * one read and one issue. It gives the same events in the same cycles as the general way.
 */
final class Burst {
  private static final int NEEDS_THE_GENERAL_WAY =
      BSWAP | SNIFF_EN | RING_SIZE | HIGH_PRIORITY | Control.INCR_READ_REV | Control.INCR_WRITE_REV;

  private final Fabric fabric;
  private final Clock clock;
  private final ObserverSlot observer;

  Burst(Fabric fabric, Clock clock, ObserverSlot observer) {
    this.fabric = fabric;
    this.clock = clock;
    this.observer = observer;
  }

  /**
   * Runs from this cycle on, for as long as nothing else can happen, and leaves the clock at the
   * last cycle that it ran. Returns false if it ran none.
   */
  boolean run(Flight writing, Flight reading) {
    ChannelState channel = writing.channel;
    int size = writing.size;
    long start = clock.now();
    // The last issue ends the channel's request, and is left to the general way.
    long cycles =
        Math.min(clock.undisturbedUntil() - start + 1, Integer.toUnsignedLong(channel.toIssue) - 1);
    if (cycles < 2 || !isPlain(channel, writing, reading)) {
      return false;
    }
    int readStep = channel.has(INCR_READ) ? size : 0;
    int writeStep = channel.has(INCR_WRITE) ? size : 0;
    int count = (int) Math.min(cycles, fabric.map().sramSize());
    int from = reading.source;
    int to = writing.destination;
    if (!isStraight(from, readStep, count, size, channel.readAddress - readStep)
        || !isStraight(to, writeStep, count, size, channel.writeAddress - 2 * writeStep)
        || reading.destination != to + writeStep) {
      return false;
    }
    ChipObserver events = observer.get();
    int index = channel.index;
    int data = writing.data;
    int bytes = count * size;
    boolean apart = readStep != 0 && writeStep != 0 && Math.abs(from - to) >= bytes;
    if (apart && events.takesAtOnce(index, from, to, bytes, size)) {
      // The writes are one transfer behind the reads.
      fabric.write(to, size, data);
      fabric.copy(from, to + size, bytes - size);
      data = fabric.read(from + bytes - size, size);
      from += bytes;
      to += bytes;
      clock.runAhead(start + count - 1);
    } else {
      for (int cycle = 0; cycle < count; cycle++) {
        clock.runAhead(start + cycle);
        events.dmaWrite(index, to, size, data);
        fabric.write(to, size, data);
        data = fabric.read(from, size);
        events.dmaRead(index, from, size, data);
        from += readStep;
        to += writeStep;
      }
    }
    writing.source = from - readStep;
    writing.destination = to;
    writing.data = data;
    writing.due = start + count;
    reading.source = from;
    reading.destination = to + writeStep;
    reading.due = start + count;
    channel.readAddress = from + readStep;
    channel.writeAddress = to + 2 * writeStep;
    channel.toIssue -= count;
    channel.count -= count;
    return true;
  }

  private static boolean isPlain(ChannelState channel, Flight writing, Flight reading) {
    return reading.channel.index == channel.index
        && !channel.has(NEEDS_THE_GENERAL_WAY)
        && !channel.isPaced()
        && !(writing.suppressed || reading.suppressed || reading.swap || reading.sniffed)
        && writing.size == reading.size
        && writing.size == 1 << channel.dataSize();
  }

  /** Tells whether the accesses are aligned, stay in SRAM, and lead up to the channel's next. */
  private boolean isStraight(int first, int step, int count, int size, int expected) {
    return first == expected
        && (first & (size - 1)) == 0
        && first >= MemoryMap.SRAM_BASE
        && first <= fabric.map().sramEnd() - size - step * (count - 1);
  }
}

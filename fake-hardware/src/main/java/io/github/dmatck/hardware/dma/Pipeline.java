package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.DmaRegisters.BSWAP;
import static io.github.dmatck.hardware.dma.DmaRegisters.DATA_SIZE;
import static io.github.dmatck.hardware.dma.DmaRegisters.READ_ERROR;
import static io.github.dmatck.hardware.dma.DmaRegisters.WRITE_ERROR;

import io.github.dmatck.hardware.bus.Assumption;
import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.Fabric;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.bus.ObserverSlot;
import java.util.Arrays;

/**
 * The transfers in flight, of all channels. Each is issued, then read, then written, in order and
 * at most one of each step in a cycle (H34).
 */
final class Pipeline {
  private static final int SLOTS = DmaTiming.MAX_DEPTH;

  private final Fabric fabric;
  private final ObserverSlot observer;
  private final Transfer[] ring = new Transfer[SLOTS];
  private DmaTiming timing = DmaTiming.FASTEST;

  // How many transfers have passed each step. They only grow, and index the ring.
  private int issued;
  private int read;
  private int written;
  private long nextIssue;

  private static final class Transfer {
    Channel channel;
    int source;
    int destination;
    int size;
    boolean swap;
    int data;
    long due;

    /** A transfer behind a bus error keeps its slot but touches nothing (H47). */
    boolean suppressed;

    Transfer(Channel channel) {
      this.channel = channel;
    }
  }

  Pipeline(Channel anyChannel, Fabric fabric, ObserverSlot observer) {
    this.fabric = fabric;
    this.observer = observer;
    Arrays.setAll(ring, slot -> new Transfer(anyChannel));
  }

  DmaTiming timing() {
    return timing;
  }

  void setTiming(DmaTiming timing) {
    this.timing = timing;
  }

  void clear() {
    issued = 0;
    read = 0;
    written = 0;
    nextIssue = 0;
  }

  long issueDue() {
    return issued - written < timing.depth() ? nextIssue : Clock.NEVER;
  }

  long readDue() {
    return read == issued ? Clock.NEVER : at(read).due;
  }

  long writeDue() {
    return written == read ? Clock.NEVER : at(written).due;
  }

  /** Takes the channel's next pair of addresses. */
  void issue(Channel channel, long now) {
    int size = channel.size();
    if ((channel.control & DATA_SIZE) == DATA_SIZE) {
      observer.get().assumed(Assumption.RESERVED_DATA_SIZE);
    }
    if (((channel.readAddress | channel.writeAddress) & (size - 1)) != 0) {
      observer.get().assumed(Assumption.UNALIGNED_TRANSFER);
    }
    Transfer transfer = at(issued++);
    transfer.channel = channel;
    transfer.source = channel.readAddress;
    transfer.destination = channel.writeAddress;
    transfer.size = size;
    transfer.swap = channel.has(BSWAP);
    transfer.suppressed = false;
    transfer.due = now + 1 + timing.readStall();
    nextIssue = now + 1 + timing.issueGap();
    channel.stepAddresses(size);
    channel.toIssue--;
    channel.inFlight++;
  }

  /** Carries out the read that is due, and returns its channel. */
  Channel read(long now) {
    Transfer transfer = at(read++);
    Channel channel = transfer.channel;
    transfer.due = now + 1 + timing.writeStall();
    if (transfer.suppressed) {
      return channel;
    }
    int size = transfer.size;
    int address = MemoryMap.canonical(transfer.source & -size);
    if (fabric.accepts(address, false)) {
      int value = fabric.read(address, size);
      transfer.data = transfer.swap ? Integer.reverseBytes(value) >>> (32 - 8 * size) : value;
      observer.get().dmaRead(channel.index, address, size, value);
    } else {
      channel.readAddress = transfer.source;
      channel.writeAddress = transfer.destination;
      halt(channel, read - 1, READ_ERROR);
      observer.get().dmaFault(channel.index, address, false);
    }
    return channel;
  }

  /** Carries out the write that is due, and returns its channel. */
  Channel write() {
    Transfer transfer = at(written++);
    Channel channel = transfer.channel;
    if (transfer.suppressed) {
      return channel;
    }
    int address = MemoryMap.canonical(transfer.destination & -transfer.size);
    if (fabric.accepts(address, true)) {
      observer.get().dmaWrite(channel.index, address, transfer.size, transfer.data);
      fabric.write(address, transfer.size, transfer.data);
      // The write itself may have reset the DMA.
      if (channel.busy) {
        channel.inFlight--;
        countDown(channel, 1);
      }
    } else {
      // On silicon the count also drops for the writes that were queued behind it (H46).
      countDown(channel, channel.inFlight);
      halt(channel, written - 1, WRITE_ERROR);
      observer.get().dmaFault(channel.index, address, true);
    }
    return channel;
  }

  /** Returns how many reads and writes in flight have yet to reach a register. */
  int accessesUnderWay(int register) {
    int accesses = 0;
    for (int i = written; i != issued; i++) {
      Transfer transfer = at(i);
      boolean willRead = i - read >= 0 && (transfer.source & ~3) == register;
      if (!transfer.suppressed && (willRead || (transfer.destination & ~3) == register)) {
        accesses++;
      }
    }
    return accesses;
  }

  /** Returns the value of FIFO_LEVELS. */
  int fifoLevels() {
    return (issued - read) << 16 | (issued - written) << 8 | (read - written);
  }

  private void halt(Channel channel, int faulting, int error) {
    for (int i = faulting; i != issued; i++) {
      Transfer transfer = at(i);
      if (transfer.channel.index == channel.index && !transfer.suppressed) {
        transfer.suppressed = true;
        channel.inFlight--;
      }
    }
    channel.toIssue = 0;
    channel.ending = Ending.BUS_ERROR;
    channel.pendingError |= error;
  }

  /** An abort has already zeroed the count of the transfers that land after it. */
  private static void countDown(Channel channel, int transfers) {
    if (channel.count != 0) {
      channel.count -= transfers;
    }
  }

  private Transfer at(int position) {
    return ring[Math.floorMod(position, SLOTS)];
  }
}

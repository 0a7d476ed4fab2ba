package io.github.dmatck.hardware.dma;

import static io.github.dmatck.hardware.dma.Control.BSWAP;
import static io.github.dmatck.hardware.dma.Control.READ_ERROR;
import static io.github.dmatck.hardware.dma.Control.WRITE_ERROR;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The transfers in flight, of all channels. Each is issued, then read, then written, in order and
 * at most one of each step in a cycle (H34).
 */
final class Pipeline {
  /** A power of two. */
  private static final int SLOTS = DmaTiming.MAX_DEPTH;

  private final DmaLayout layout;
  private final Fabric fabric;
  private final Sniffer sniffer;
  private final Burst burst;
  private final ObserverSlot observer;
  private final Flight[] ring = new Flight[SLOTS];
  private DmaTiming timing = DmaTiming.FASTEST;
  private boolean fullSpeed = true;

  // How many transfers have passed each step. They only grow, and index the ring.
  private int issued;
  private int read;
  private int written;
  private long nextIssue;

  /** The bit of the channel that made the latest write. */
  private int lastWriter;

  Pipeline(
      DmaLayout layout,
      ChannelState anyChannel,
      Fabric fabric,
      Sniffer sniffer,
      Clock clock,
      ObserverSlot observer) {
    this.layout = layout;
    this.sniffer = sniffer;
    this.burst = new Burst(fabric, clock, observer);
    this.fabric = fabric;
    this.observer = observer;
    Arrays.setAll(ring, slot -> new Flight(anyChannel));
  }

  DmaTiming timing() {
    return timing;
  }

  void setTiming(DmaTiming timing) {
    this.timing = timing;
    fullSpeed =
        (timing.issueGap() | timing.readStall() | timing.writeStall()) == 0 && timing.depth() > 1;
  }

  void clear() {
    issued = 0;
    read = 0;
    written = 0;
    nextIssue = 0;
    lastWriter = 0;
  }

  boolean wroteLast(ChannelState channel) {
    return lastWriter == channel.bit;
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

  static int swapBytes(int value, int size) {
    return Integer.reverseBytes(value) >>> (Integer.SIZE - Byte.SIZE * size);
  }

  /** Runs this cycle and later ones as a {@link Burst}, if it can, given who is requesting. */
  boolean runBurst(int requesting, long now) {
    if (!fullSpeed || issued - read != 1 || read - written != 1 || nextIssue > now) {
      return false;
    }
    Flight writing = at(written);
    Flight reading = at(read);
    if (requesting != writing.channel.bit
        || writing.due != now
        || reading.due != now
        || !burst.run(writing, reading)) {
      return false;
    }
    nextIssue = reading.due;
    lastWriter = requesting;
    return true;
  }

  /**
   * Returns the channel whose last write is next, if that is a stalled one to the DMA itself (H28).
   */
  @Nullable ChannelState endingAtStalledRegister() {
    Flight transfer = at(written);
    ChannelState channel = transfer.channel;
    boolean last = channel.toIssue == 0 && channel.inFlight == 1 && !transfer.suppressed;
    return last
            && timing.writeStall() > 0
            && layout.hasFirstErrata()
            && layout.contains(transfer.destination)
        ? channel
        : null;
  }

  /** Takes the channel's next pair of addresses. */
  void issue(ChannelState channel, long now) {
    boolean reserved = channel.hasReservedSize();
    int size =
        reserved && observer.chooses(Alternative.RESERVED_SIZE_MOVES_BYTES) ? 1 : channel.size();
    if (((channel.readAddress | channel.writeAddress) & (size - 1)) != 0) {
      observer.assume(Assumption.UNALIGNED_TRANSFER);
    }
    Flight transfer = at(issued++);
    transfer.channel = channel;
    transfer.source = channel.readAddress;
    transfer.destination = channel.writeAddress;
    transfer.size = size;
    transfer.swap = channel.has(BSWAP);
    transfer.sniffed = channel.has(Control.SNIFF_EN);
    transfer.suppressed = false;
    transfer.due = now + 1 + timing.readStall();
    nextIssue = now + 1 + timing.issueGap();
    channel.stepAddresses(size);
    channel.toIssue--;
    channel.inFlight++;
  }

  /** Carries out the read that is due, and returns its channel. */
  ChannelState read(long now) {
    Flight transfer = at(read++);
    ChannelState channel = transfer.channel;
    transfer.due = now + 1 + timing.writeStall();
    if (transfer.suppressed) {
      return channel;
    }
    int size = transfer.size;
    int address = fabric.map().canonical(transfer.source & -size);
    if (passesAlignment(transfer.source, size) && fabric.accepts(address, false)) {
      boolean lacked = fabric.lacks(address);
      Master before = observer.serve(Master.channel(channel.index));
      int value = lacked ? 0 : fabric.read(address, size);
      observer.serve(before);
      transfer.data = transfer.swap ? swapBytes(value, size) : value;
      if (transfer.sniffed) {
        sniffer.see(channel.index, size, transfer.data);
      }
      observer.get().dmaRead(channel.index, address, size, value);
      if (lacked) {
        observer.get().dmaUnmodelled(channel.index, address, false);
      }
    } else {
      channel.readAddress = transfer.source;
      channel.writeAddress = transfer.destination;
      halt(channel, read - 1, READ_ERROR);
      observer.get().dmaFault(channel.index, address, false);
    }
    return channel;
  }

  /** Carries out the write that is due, and returns its channel. */
  ChannelState write() {
    Flight transfer = at(written++);
    ChannelState channel = transfer.channel;
    if (transfer.suppressed) {
      return channel;
    }
    int address = fabric.map().canonical(transfer.destination & -transfer.size);
    if (passesAlignment(transfer.destination, transfer.size) && fabric.accepts(address, true)) {
      lastWriter = channel.bit;
      observer.get().dmaWrite(channel.index, address, transfer.size, transfer.data);
      if (fabric.lacks(address)) {
        observer.get().dmaUnmodelled(channel.index, address, true);
      } else {
        Master before = observer.serve(Master.channel(channel.index));
        fabric.write(address, transfer.size, transfer.data);
        observer.serve(before);
      }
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
      Flight transfer = at(i);
      boolean willRead = i - read >= 0 && (transfer.source & ~3) == register;
      if (!transfer.suppressed && (willRead || (transfer.destination & ~3) == register)) {
        accesses++;
      }
    }
    return accesses;
  }

  /** Returns how many transfers a channel is sure to issue before any access leaves SRAM. */
  int transfersWithinSram(ChannelState channel) {
    for (int i = written; i != issued; i++) {
      Flight transfer = at(i);
      if (room(transfer.source, transfer.size, 0) == 0
          || room(transfer.destination, transfer.size, 0) == 0) {
        return 0;
      }
    }
    int reads = room(channel.readAddress, channel.size(), channel.step(false));
    int writes = room(channel.writeAddress, channel.size(), channel.step(true));
    return (int) Math.min(Math.min(reads, writes), Integer.toUnsignedLong(channel.toIssue));
  }

  private int room(int address, int size, int step) {
    MemoryMap map = fabric.map();
    boolean isPlain = map.isStriped(address) && address % size == 0 && step >= 0;
    return isPlain ? (map.sramEnd() - address) / Math.max(step, 1) : 0;
  }

  /** Returns the value of FIFO_LEVELS. */
  int fifoLevels() {
    return (issued - read) << 16 | (issued - written) << 8 | (read - written);
  }

  private boolean passesAlignment(int address, int size) {
    return (address & (size - 1)) == 0 || !observer.follows(Alternative.UNALIGNED_TRANSFER_FAULTS);
  }

  private void halt(ChannelState channel, int faulting, int error) {
    for (int i = faulting; i != issued; i++) {
      Flight transfer = at(i);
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
  private static void countDown(ChannelState channel, int transfers) {
    if (channel.count != 0) {
      channel.count -= transfers;
    }
  }

  private Flight at(int position) {
    return ring[position & (SLOTS - 1)];
  }
}

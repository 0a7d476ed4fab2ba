package io.github.dmatck.properties.stream;

import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.bus.Clock;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.peripherals.SerialPorts;
import io.github.dmatck.lending.Lender;
import io.github.dmatck.lending.Loan;
import io.github.dmatck.monitor.Region;
import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Call;
import io.github.dmatck.properties.Preemption;
import io.github.dmatck.properties.StormDetector;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Follows the bus for the streams of one scenario, and lends their buffers. */
final class StreamLender extends Lender implements StreamEvents {
  final Preemption preemption;
  private final Ownership ownership;
  private final @Nullable Loan[] lastTouchedBy = new Loan[DmaRegisters.CHANNELS];
  private final StormDetector storms;
  private @Nullable StreamState latest;
  private int delayAfterNextEnd = -1;

  /**
   * When a start that reads the SPI, and has triggered nothing, is taken to move the words itself.
   */
  private long pollsFrom = Clock.NEVER;

  StreamLender(Bench bench, Ownership ownership) {
    super(bench);
    this.ownership = ownership;
    storms = new StormDetector(bench);
    preemption = new Preemption(bench.chip(), monitor);
  }

  Region allocate(StreamState stream, String name, int words) {
    return monitor.shadow().allocate(name, words, stream.wordSize, 0, false);
  }

  /** Lends a region for the words of {@code data} from {@code offset} on. */
  Loan lend(StreamState stream, Region region, boolean destination, byte[] data, int offset) {
    int from = offset * stream.wordSize;
    byte[] words = Arrays.copyOfRange(data, from, from + region.bytes());
    Loan loan = lend(stream, region, ownership, destination, words, region.words());
    loan.expect(region.address(), words);
    stream.parts.add(new StreamState.Part(loan, offset));
    stream.held.add(loan);
    latest = stream;
    return loan;
  }

  /** A duplex start that polls must not be left waiting for the end of a stall. */
  void starts(StreamState stream, int grace) {
    pollsFrom =
        stream.duplex && stream.mayStall() ? bench.chip().clock().now() + grace : Clock.NEVER;
  }

  void hasStarted(StreamState stream) {
    pollsFrom = Clock.NEVER;
    if (stream.duplex) {
      monitor.dmaUse().asked(StreamState.class);
    }
  }

  /** Tells whether the channel is busy with the buffer. */
  boolean isWorkingOn(int channel, Loan loan) {
    return bench.chip().dma().isBusy(channel) && pointsInto(channel, loan);
  }

  private boolean pointsInto(int channel, Loan loan) {
    int pointer = pointer(channel, loan);
    return pointer >= loan.address() && pointer < loan.region.end();
  }

  @Override
  protected @Nullable StreamState borrowerOf(int channel) {
    return latest;
  }

  /** A stream may have a channel program another, so any register will do. */
  @Override
  protected boolean isNamed(int address) {
    return address < MemoryMap.SRAM_BASE || address >= MemoryMap.SRAM_END;
  }

  @Override
  public void dmaAccess(int channel, @Nullable Region region, int address, boolean write) {
    if (region != null) {
      lastTouchedBy[channel] = loanOf(region);
    }
    if (latest != null && latest.endless) {
      latest.topUp.run();
      latest.ranDry |=
          address + latest.wordSize
              == latest.parts.get(latest.parts.size() - 1).loan().region.end();
    }
    super.dmaAccess(channel, region, address, write);
  }

  @Override
  public long needsEveryPollFrom() {
    return preemption.countsAccesses() ? 0 : pollsFrom;
  }

  @Override
  public void registerWrite(int address, int value) {
    preemption.registerAccess(true);
  }

  @Override
  public void registerRead(int address) {
    // One channel's state may tell of the other's end.
    super.registerRead(DmaRegisters.contains(address) ? DmaRegisters.INTR : address);
    preemption.registerAccess(false);
    if (latest != null
        && bench.chip().clock().now() >= pollsFrom
        && (address & -MemoryMap.BLOCK_SIZE) == SerialPorts.SPI0_BASE) {
      pollsFrom = Clock.NEVER;
      latest.endStall();
    }
  }

  /**
   * Addresses are never reloaded (H24), so a stale channel stands at the end of its last buffer.
   */
  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    preemption.triggered();
    pollsFrom = Clock.NEVER;
    if (latest != null) {
      if (latest.duplex && channel == latest.channels.first()) {
        monitor.dmaUse().served(StreamState.class);
      }
      latest.chained |= source >= 0;
      for (Loan loan : latest.held) {
        if (pointsInto(channel, loan)) {
          bench.publish(new Started(latest, loan));
        }
      }
    }
    Loan last = lastTouchedBy[channel];
    if (source >= 0
        && last != null
        && (pointer(channel, last) == last.region.end() || isHalfSetUp(channel, last))) {
      bench.publish(new StaleChain(channel, source));
    }
  }

  /** Tells whether a call has given the channel a new buffer, and not yet that buffer's count. */
  private boolean isHalfSetUp(int channel, Loan last) {
    Call call = bench.outermostCall();
    int count = bench.chip().dma().peek(DmaRegisters.address(channel, DmaRegisters.TRANS_COUNT));
    return call != null
        && call.is(Action.QUEUE)
        && count == last.words
        && latest != null
        && latest.held.stream().anyMatch(it -> pointsInto(channel, it) && it.words != count);
  }

  /** Times the end of the stall from the next end of a channel, and lands the other's. */
  void endStallAfterNextEnd(int delay) {
    delayAfterNextEnd = delay;
  }

  @Override
  public void ended(int channel, Ending ending) {
    storms.transferEnded();
    if (delayAfterNextEnd >= 0 && latest != null && latest.mayStall()) {
      ChannelPair pair = latest.channels;
      int other = channel == pair.first() ? pair.second() : pair.first();
      if (bench.land(other, delayAfterNextEnd, latest::endStall)) {
        latest.endOfStallIsTimed();
      }
    }
    delayAfterNextEnd = -1;
  }

  @Override
  public void exceptionEntered() {
    super.exceptionEntered();
    storms.entered();
  }

  @Override
  public void fence() {
    super.fence();
    Call call = bench.outermostCall();
    if (latest != null && !latest.held.isEmpty() && call != null) {
      ChannelPair pair = latest.channels;
      latest.fencedTooEarly =
          call.is(Action.SWAP, Action.WAIT, Action.ABORT)
              && latest.current().stream()
                  .anyMatch(
                      it ->
                          it.unacquiredWrite() != null
                              || isWorkingOn(pair.first(), it)
                              || isWorkingOn(pair.second(), it));
    }
  }

  @Override
  public void exceptionReturned() {
    storms.returned();
  }

  /** Returns the channel's address on the side that such a buffer is on. */
  private int pointer(int channel, Loan loan) {
    int register = loan.destination ? DmaRegisters.WRITE_ADDR : DmaRegisters.READ_ADDR;
    return bench.chip().dma().peek(DmaRegisters.address(channel, register));
  }
}

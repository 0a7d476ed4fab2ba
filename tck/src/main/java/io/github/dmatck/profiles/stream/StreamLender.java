package io.github.dmatck.profiles.stream;

import io.github.dmatck.hardware.sim.Master;
import io.github.dmatck.ledger.Policy;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.Lender;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Ownership;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Follows the bus for the streams of one scenario, and lends their buffers. */
final class StreamLender extends Lender implements StreamEvents {
  private final Ownership ownership;
  private final @Nullable BufferLoan[] lastTouchedBy = new BufferLoan[Master.MOST_CHANNELS];
  private @Nullable StreamState latest;

  /** Keeps a port from running out of samples. */
  Runnable beforeEachAccess = () -> {};

  @Nullable BufferLoan ring;

  /**
   * The ring's words that were seen before the last fence, and as of the CPU's last load from it.
   */
  private long fencedWords;

  long wordsFencedAtLoad;

  StreamLender(Bench bench, Ownership ownership) {
    super(bench, "the driver", Policy.ANY_LOOK_AT_ANY_CHANNEL);
    this.ownership = ownership;
  }

  KitRegion allocate(StreamState stream, String name, int words) {
    return monitor.shadow().allocate(name, words, stream.wordSize, 0, false);
  }

  /** Lends a region for the words of {@code data} from {@code offset} on. */
  BufferLoan lend(
      StreamState stream, KitRegion region, boolean destination, byte[] data, int offset) {
    int from = offset * stream.wordSize;
    byte[] words = Arrays.copyOfRange(data, from, from + region.bytes());
    BufferLoan loan = lend(stream, region, ownership, destination, words, region.words());
    loan.expect(region.address(), words);
    stream.parts.add(new StreamState.Part(loan, offset));
    stream.held.add(loan);
    latest = stream;
    return loan;
  }

  /** Returns the stream that was last lent a buffer, which may be in its start yet. */
  @Nullable StreamState latest() {
    return latest;
  }

  /** Tells whether the channel is busy with the buffer. */
  boolean isWorkingOn(int channel, BufferLoan loan) {
    return bench.chip().dma().isBusy(channel) && pointsInto(channel, loan);
  }

  private boolean pointsInto(int channel, BufferLoan loan) {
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
    return !bench.chip().sram().holds(address);
  }

  @Override
  public void dmaAccess(int channel, @Nullable KitRegion region, int address, boolean write) {
    beforeEachAccess.run();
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
  public void cpuAccess(@Nullable KitRegion region, int address, int size, boolean store) {
    if (ring != null && ring.region.equals(region)) {
      wordsFencedAtLoad = fencedWords;
    }
    super.cpuAccess(region, address, size, store);
  }

  /**
   * Addresses are never reloaded (H24), so a stale channel stands at the end of its last buffer.
   */
  @Override
  public void triggered(int channel, int source) {
    super.triggered(channel, source);
    if (ring != null && source < 0 && pointsInto(channel, ring)) {
      bench.publish(new RingStarted(ring));
    }
    if (latest != null) {
      if (latest.duplex && channel == latest.channels.first()) {
        monitor.dmaUse().served(StreamState.class);
      }
      latest.chained |= source >= 0;
      for (BufferLoan loan : latest.held) {
        if (pointsInto(channel, loan)) {
          bench.publish(new Started(latest, loan));
        }
      }
    }
    BufferLoan last = lastTouchedBy[channel];
    if (source >= 0
        && last != null
        && (pointer(channel, last) == last.region.end() || isHalfSetUp(channel, last))) {
      bench.publish(new StaleChain(channel, source));
    }
  }

  /** Tells whether a call has given the channel a new buffer, and not yet that buffer's count. */
  private boolean isHalfSetUp(int channel, BufferLoan last) {
    Call call = bench.outermostCall();
    int count = bench.chip().dma().channel(channel).count();
    return call != null
        && call.is(Action.QUEUE)
        && count == last.words
        && latest != null
        && latest.held.stream().anyMatch(it -> pointsInto(channel, it) && it.words != count);
  }

  @Override
  public void fence() {
    super.fence();
    fencedWords = ring == null ? 0 : ring.seenWrites();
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

  /** Returns the channel's address on the side that such a buffer is on. */
  private int pointer(int channel, BufferLoan loan) {
    return bench.chip().dma().channel(channel).address(loan.destination);
  }
}

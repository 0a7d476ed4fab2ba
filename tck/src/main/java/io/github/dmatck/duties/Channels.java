package io.github.dmatck.duties;

import static io.github.dmatck.hardware.dma.DmaRegisters.CHANNELS;

import io.github.dmatck.hardware.bus.ChipObserver.Ending;
import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.dma.Requests;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.symbols.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each channel has done, and which work together. A set of them has a bit for each. */
final class Channels {
  private final Dma dma;
  private final Channel[] all = new Channel[CHANNELS];

  /** What is known of one. */
  static final class Channel {
    @Nullable Transfer latest;

    /** Where the CPU last wrote to one of its registers, and where it last triggered it. */
    @Nullable Where setUp;

    @Nullable Where trigger;

    /** Itself and those that it triggers or programs, or is triggered or programmed by. */
    int team;

    /** Its team, and those that serve the same peripheral: news of one counts for all. */
    int partners;

    /** The block of registers that it reads or writes; 0 for none. */
    int block;

    boolean hasCompleted;
    private long transfers;
    private long earlierWords;
    private long firstBegan;

    long words() {
      return earlierWords + (latest == null ? 0 : latest.words());
    }
  }

  Channels(Dma dma) {
    this.dma = dma;
    for (int n = 0; n < CHANNELS; n++) {
      all[n] = new Channel();
      all[n].team = 1 << n;
      all[n].partners = 1 << n;
    }
  }

  Channel get(int channel) {
    return all[channel];
  }

  /** Returns the transfer that a channel is busy with. */
  @Nullable Transfer running(int channel) {
    Transfer latest = all[channel].latest;
    return latest != null && latest.isRunning() ? latest : null;
  }

  /** Returns the latest transfer of each channel that has had one. */
  List<Transfer> latest() {
    List<Transfer> transfers = new ArrayList<>();
    for (Channel channel : all) {
      if (channel.latest != null) {
        transfers.add(channel.latest);
      }
    }
    return transfers;
  }

  long transfers() {
    return IntStream.range(0, CHANNELS).mapToLong(n -> all[n].transfers).sum();
  }

  void begin(Transfer transfer) {
    Channel channel = all[transfer.channel];
    channel.earlierWords = channel.words();
    channel.firstBegan = channel.transfers++ == 0 ? transfer.began : channel.firstBegan;
    channel.latest = transfer;
    channel.trigger = transfer.startedByCpu ? transfer.start : channel.trigger;
    int to = transfer.writes.base;
    channel.block = DmaRegisters.contains(to) ? 0 : blockOf(Math.max(transfer.reads.base, to));
    for (int other = 0; channel.block != 0 && other < CHANNELS; other++) {
      if (all[other].block == channel.block) {
        merge(channel.partners | all[other].partners, false);
      }
    }
  }

  /** Makes one team of two channels. */
  void join(int one, int other) {
    if ((all[one].team & 1 << other) == 0) {
      merge(all[one].team | all[other].team, true);
      merge(all[one].partners | all[other].partners, false);
    }
  }

  /** Returns the CPU's latest write to a channel of this one's team, or its latest trigger. */
  @Nullable Where latestByCpu(int channel, boolean trigger) {
    Where latest = null;
    for (int rest = all[channel].team; rest != 0; rest &= rest - 1) {
      Channel member = all[Integer.numberOfTrailingZeros(rest)];
      Where where = trigger ? member.trigger : member.setUp;
      latest = where != null && (latest == null || where.cycle() > latest.cycle()) ? where : latest;
    }
    return latest;
  }

  /** Tells whether the CPU keeps a channel's team going: it takes its interrupts, or re-arms it. */
  boolean isAttended(int channel) {
    boolean attended = (all[channel].team & (interruptsOn(0) | interruptsOn(1))) != 0;
    for (int rest = all[channel].team; rest != 0; rest &= rest - 1) {
      Channel member = all[Integer.numberOfTrailingZeros(rest)];
      attended |=
          member.transfers > 0 && member.setUp != null && member.setUp.cycle() > member.firstBegan;
    }
    return attended;
  }

  /** Returns the channels whose flags reach one of the DMA's two lines. */
  int interruptsOn(int line) {
    return dma.peek(line == 0 ? DmaRegisters.INTE0 : DmaRegisters.INTE1);
  }

  /** Returns a channel's CTRL as it is now. */
  int control(int channel) {
    return dma.peek(DmaRegisters.address(channel, DmaRegisters.AL1_CTRL));
  }

  /** Returns the channel that one will trigger as it ends, or itself for none. */
  int chainOf(int channel) {
    return (control(channel) & DmaRegisters.CHAIN_TO) >> DmaRegisters.CHAIN_TO_SHIFT;
  }

  boolean isPaused(int channel) {
    return (control(channel) & DmaRegisters.EN) == 0;
  }

  /** Tells whether a running transfer will move another word. */
  Outlook outlook(Transfer transfer) {
    if (isPaused(transfer.channel)) {
      return Outlook.off("the channel's EN bit is clear");
    }
    int credits = dma.peek(DmaRegisters.address(transfer.channel, DmaRegisters.DBG_CTDREQ));
    int request =
        (control(transfer.channel) & DmaRegisters.TREQ_SEL) >> DmaRegisters.TREQ_SEL_SHIFT;
    return credits + dma.inFlight(transfer.channel) > 0
        ? Outlook.COMING
        : dma.dreqs().outlook(request);
  }

  /** Returns a row for each channel that was used. */
  List<ChannelUse> describe(Symbols symbols) {
    return latest().stream()
        .map(
            transfer ->
                new ChannelUse(
                    transfer.channel,
                    transfer.start.ownPlaces(symbols),
                    Requests.name(transfer.request),
                    all[transfer.channel].transfers,
                    all[transfer.channel].words(),
                    state(transfer)))
        .toList();
  }

  /** Returns 0 for memory. */
  static int blockOf(int address) {
    return address >= 0 && address < MemoryMap.APB_BASE ? 0 : address & -MemoryMap.BLOCK_SIZE;
  }

  private String state(Transfer transfer) {
    Ending ending = transfer.ending;
    if (ending != null) {
      return switch (ending) {
        case COMPLETED -> "done";
        case ABORTED, RESET -> "aborted";
        case BUS_ERROR -> "bus error";
      };
    }
    return switch (outlook(transfer).state()) {
      case COMING -> "running";
      case OUTSIDE -> "awaits input";
      case DRY, OFF -> isPaused(transfer.channel) ? "paused" : "stalled";
    };
  }

  private void merge(int channels, boolean asTeam) {
    for (int rest = channels; rest != 0; rest &= rest - 1) {
      Channel member = all[Integer.numberOfTrailingZeros(rest)];
      member.team = asTeam ? channels : member.team;
      member.partners |= channels;
    }
  }
}

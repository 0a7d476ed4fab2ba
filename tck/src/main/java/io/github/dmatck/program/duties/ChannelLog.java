package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.ChannelState;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Ending;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.image.Symbols;
import io.github.dmatck.result.ChannelUse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each channel has done, and which work together. A set of them has a bit for each. */
final class ChannelLog {
  private final Chip chip;
  private final DmaEngine dma;
  private final Usage[] all;

  /** What is known of one. */
  static final class Usage {
    @Nullable ChannelRun latest;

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

  ChannelLog(Chip chip) {
    this.chip = chip;
    dma = chip.dma();
    all = new Usage[dma.layout().channels()];
    for (int n = 0; n < all.length; n++) {
      all[n] = new Usage();
      all[n].team = 1 << n;
      all[n].partners = 1 << n;
    }
  }

  int count() {
    return all.length;
  }

  Usage get(int channel) {
    return all[channel];
  }

  /** Returns the transfer that a channel is busy with. */
  @Nullable ChannelRun running(int channel) {
    ChannelRun latest = all[channel].latest;
    return latest != null && latest.isRunning() ? latest : null;
  }

  /** Returns the latest transfer of each channel that has had one. */
  List<ChannelRun> latest() {
    List<ChannelRun> transfers = new ArrayList<>();
    for (Usage channel : all) {
      if (channel.latest != null) {
        transfers.add(channel.latest);
      }
    }
    return transfers;
  }

  long transfers() {
    return IntStream.range(0, all.length).mapToLong(n -> all[n].transfers).sum();
  }

  void begin(ChannelRun transfer) {
    Usage channel = all[transfer.channel];
    channel.earlierWords = channel.words();
    channel.firstBegan = channel.transfers++ == 0 ? transfer.began : channel.firstBegan;
    channel.latest = transfer;
    channel.trigger = transfer.startedByCpu ? transfer.start : channel.trigger;
    int to = transfer.writes.base;
    channel.block =
        transfer.writes.space == Space.DMA ? 0 : chip.blockOf(Math.max(transfer.reads.base, to));
    for (int other = 0; channel.block != 0 && other < all.length; other++) {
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
      Usage member = all[Integer.numberOfTrailingZeros(rest)];
      Where where = trigger ? member.trigger : member.setUp;
      latest = where != null && (latest == null || where.cycle() > latest.cycle()) ? where : latest;
    }
    return latest;
  }

  /** Tells whether the CPU keeps a channel's team going: it takes its interrupts, or re-arms it. */
  boolean isAttended(int channel) {
    boolean attended = (all[channel].team & dma.interrupts().unmasked()) != 0;
    for (int rest = all[channel].team; rest != 0; rest &= rest - 1) {
      Usage member = all[Integer.numberOfTrailingZeros(rest)];
      attended |=
          member.transfers > 0 && member.setUp != null && member.setUp.cycle() > member.firstBegan;
    }
    return attended;
  }

  /** Returns a channel's registers as they are now. */
  ChannelState registers(int channel) {
    return dma.channel(channel);
  }

  /** Returns the channel that one will trigger as it ends, or itself for none. */
  int chainOf(int channel) {
    return dma.channel(channel).chainTo();
  }

  boolean isPaused(int channel) {
    return !dma.channel(channel).isEnabled();
  }

  /** Tells whether a running transfer will move another word. */
  Outlook outlook(ChannelRun transfer) {
    if (isPaused(transfer.channel)) {
      return Outlook.off("the channel's EN bit is clear");
    }
    ChannelState channel = dma.channel(transfer.channel);
    return channel.credits() + channel.inFlight() > 0
        ? Outlook.COMING
        : dma.dreqs().outlook(channel.request());
  }

  /** Returns a row for each channel that was used. */
  List<ChannelUse> describe(Symbols symbols) {
    return latest().stream()
        .map(
            transfer ->
                new ChannelUse(
                    transfer.channel,
                    transfer.start.ownPlaces(symbols),
                    dma.dreqs().name(transfer.request),
                    all[transfer.channel].transfers,
                    all[transfer.channel].words(),
                    state(transfer)))
        .toList();
  }

  private String state(ChannelRun transfer) {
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
      Usage member = all[Integer.numberOfTrailingZeros(rest)];
      member.team = asTeam ? channels : member.team;
      member.partners |= channels;
    }
  }
}

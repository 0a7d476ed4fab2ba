package io.github.dmatck.profiles.transfer;

import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferSubject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who has which channel. It gets them from the subject's allocator, if that has one. */
final class ChannelClaims implements TransferEvents {
  static final int NONE = -1;

  private final Bench bench;
  private final TransferSubject subject;
  private final TransferDeclaration declared;
  private final Transfers transfers;

  /** Those that the kit's transfers have used since their last release, latest last. */
  private final List<Integer> held = new ArrayList<>();

  /** What an allocator gave for each wish, so that a scenario can name that channel again. */
  private final Map<Integer, Integer> granted = new HashMap<>();

  private final Set<Integer> neighbours = new HashSet<>();

  ChannelClaims(
      Bench bench, TransferSubject subject, TransferDeclaration declared, Transfers transfers) {
    this.bench = bench;
    this.subject = subject;
    this.declared = declared;
    this.transfers = transfers;
  }

  /** Tells whether another driver can have a channel beside such a subject. */
  static boolean leavesRoom(TransferDeclaration declared) {
    return declared.channels().size() < Require.CHANNELS
        || !declared.features().contains(Feature.OWN_CHANNELS);
  }

  /** Tells whether such a subject may take another channel than the one that it is asked for. */
  static boolean areChosenBy(TransferDeclaration declared) {
    return !Collections.disjoint(declared.features(), Set.of(Feature.CLAIM, Feature.OWN_CHANNELS));
  }

  /** Returns the channel to ask for, or {@link #NONE} if a correct caller could ask for none. */
  int forTransfer(TransferSpec spec) {
    if (offers(Feature.OWN_CHANNELS)) {
      long running = transfers.all().stream().filter(it -> it.holds(it.dmaChannel())).count();
      return running < declared.channels().size() ? transfers.all().size() : NONE;
    }
    if (spec.sameChannel() && !transfers.all().isEmpty()) {
      int last = transfers.all().get(transfers.all().size() - 1).channel();
      if (breaksDuty(last)) {
        return NONE;
      } else if (!neighbours.contains(last)) {
        return hold(last);
      }
    }
    int wish = granted.getOrDefault(spec.channel(), spec.channel());
    for (int step = 0; step < Require.CHANNELS; step++) {
      int channel = (wish + step) % Require.CHANNELS;
      if (declared.channels().contains(channel)
          && !transfers.isTaken(channel)
          && !breaksDuty(channel)
          && !neighbours.contains(channel)) {
        int got = hold(channel);
        if (step == 0 && offers(Feature.CLAIM)) {
          granted.put(spec.channel(), got);
        }
        return got;
      }
    }
    return NONE;
  }

  private boolean breaksDuty(int channel) {
    return declared.callerDuties().contains(CallerDuty.IDLE_CHANNEL)
        && (transfers.isTaken(channel) || bench.chip().dma().isBusy(channel));
  }

  /** As {@link #forTransfer}, to start one again that has ended. */
  int forRepeat(TransferState last) {
    if (offers(Feature.OWN_CHANNELS)) {
      return forTransfer(last.spec);
    }
    return held.contains(last.channel()) ? last.channel() : NONE;
  }

  /**
   * Returns a channel for another driver, or {@link #NONE}. A subject that names only some channels
   * keeps those.
   */
  int forNeighbour(int wanted) {
    boolean declaredOne = declared.channels().contains(wanted);
    if (transfers.isUsed(wanted)
        || held.contains(wanted)
        || neighbours.contains(wanted)
        || (declaredOne
            && (declared.channels().size() < Require.CHANNELS || !leavesRoom(declared)))) {
      return NONE;
    }
    int channel = declaredOne ? claim(wanted) : wanted;
    neighbours.add(channel);
    // What an earlier transfer has left there, such as a late interrupt, is not the neighbour's.
    return transfers.isUsed(channel) ? NONE : channel;
  }

  int neighbours() {
    return neighbours.size();
  }

  /** Gives up a channel on which every transfer has ended; {@code pick} counts back among those. */
  void release(int pick) {
    List<Integer> idle = new ArrayList<>(held);
    idle.removeIf(it -> transfers.isTaken(it) || bench.chip().dma().isBusy(it));
    Collections.reverse(idle);
    if (offers(Feature.RELEASE)) {
      Picks.fromStart(idle, pick).ifPresent(this::giveUp);
    }
  }

  private void giveUp(Integer channel) {
    bench.monitor().narrate(() -> "release channel " + channel);
    held.remove(channel);
    bench.perform(Action.RELEASE.on(channel), Bench.CALL_BUDGET, () -> subject.release(channel));
    bench.publish(new Released(channel, transfers.latestOn(channel)));
  }

  private int hold(int wanted) {
    int channel = held.contains(wanted) ? wanted : claim(wanted);
    held.remove((Integer) channel);
    held.add(channel);
    return channel;
  }

  private int claim(int wanted) {
    if (!offers(Feature.CLAIM)) {
      return wanted;
    }
    int channel =
        bench.call(Action.CLAIM.on(wanted), Bench.CALL_BUDGET, () -> subject.claim(wanted));
    bench.monitor().note(() -> "claim returns channel " + channel);
    bench.publish(new Claimed(channel, held.contains(channel) || neighbours.contains(channel)));
    bench.checkRunning();
    return channel;
  }

  private boolean offers(Feature feature) {
    return declared.features().contains(feature);
  }
}

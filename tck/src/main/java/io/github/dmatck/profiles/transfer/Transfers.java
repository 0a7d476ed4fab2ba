package io.github.dmatck.profiles.transfer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transfers of one scenario, and the channels that they have. */
final class Transfers {
  static final int MOST_HELD = 3;

  /** Each has a test port of its own, and one is left for the neighbours. */
  private static final int MOST = 7;

  private final List<TransferState> all = new ArrayList<>();

  void add(TransferState transfer) {
    all.add(transfer);
  }

  List<TransferState> all() {
    return all;
  }

  boolean isFull() {
    return all.size() == MOST || held().size() == MOST_HELD;
  }

  /** Returns the latest transfer, if it has given back its buffers and its channel is free. */
  @Nullable TransferState repeatable() {
    if (all.isEmpty() || isFull()) {
      return null;
    }
    TransferState last = all.get(all.size() - 1);
    boolean givenBack = last.isOver() && last.loans.stream().allMatch(it -> it.freed() == null);
    return givenBack && !last.spec.faults() && !isTaken(last.dmaChannel()) ? last : null;
  }

  /** Returns the last transfer on the channel that was not refused. */
  @Nullable TransferState latestOn(int channel) {
    for (int index = all.size() - 1; index >= 0; index--) {
      TransferState transfer = all.get(index);
      if (transfer.dmaChannel() == channel && transfer.fate() != TransferState.Fate.REFUSED) {
        return transfer;
      }
    }
    return null;
  }

  /** Returns the transfers whose handles the kit holds, newest first. */
  List<TransferState> held() {
    List<TransferState> held = new ArrayList<>(MOST_HELD);
    for (TransferState transfer : all) {
      if (transfer.fate() == TransferState.Fate.HELD) {
        held.add(0, transfer);
      }
    }
    return held;
  }

  /** Tells whether a transfer on the channel has not been waited for or aborted. */
  boolean isTaken(int channel) {
    return all.stream().anyMatch(it -> it.holds(channel));
  }

  /** Tells whether the subject has ever been asked for the channel. */
  boolean isUsed(int channel) {
    return all.stream().anyMatch(it -> it.dmaChannel() == channel);
  }

  /** A channel has one error flag, so of two transfers that share it either may get the error. */
  boolean wouldConfuseErrors(TransferSpec spec, int channel) {
    return all.stream().anyMatch(it -> it.holds(channel) && (spec.faults() || it.spec.faults()));
  }
}

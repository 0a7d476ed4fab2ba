package io.github.dmatck.ledger;

import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The open loans, and who has learnt what. It only listens. What one core has learnt excuses no
 * other.
 */
public final class Ledger<L extends Loan> {
  private final DmaEngine dma;
  private final Policy policy;
  private final List<L> loans = new ArrayList<>();

  /** For each core, the channels that it has found idle since they were last started. */
  private final int[] knownIdle = new int[Master.MOST_CORES];

  public Ledger(DmaEngine dma, Policy policy) {
    this.dma = dma;
    this.policy = policy;
  }

  /** Returns the open loans, oldest first. Add one as it begins, and remove it as it is over. */
  public List<L> loans() {
    return loans;
  }

  /** Takes a trigger, after which nobody knows of the channel's end. */
  public void started(int channel) {
    for (int core = 0; core < knownIdle.length; core++) {
      knownIdle[core] &= ~(1 << channel);
    }
  }

  /** Takes what a core was shown of some channels. A loan may be removed as it hears of that. */
  public void revealed(int core, Clue clue, int channels) {
    if (clue.showsEnd()) {
      knownIdle[core] |= channels & ~dma.busy();
    }
    if (loans.isEmpty()) {
      return;
    }
    int counted = policy.widen(clue, channels, dma.busy());
    for (int i = counted == 0 ? -1 : loans.size() - 1; i >= 0; i--) {
      Loan loan = loans.get(i);
      if (counted == Loan.EVERY_CHANNEL || (loan.channels(clue) & counted) != 0) {
        loan.learn(core);
      }
    }
  }

  /** Tells whether any core has found a channel idle since it was last started. */
  public boolean isEndKnown(int channel) {
    return Arrays.stream(knownIdle).anyMatch(channels -> (channels >> channel & 1) != 0);
  }
}

package io.github.dmatck.ledger;

import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Hearsay;
import io.github.dmatck.hardware.sim.Master;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The open loans, and who has learnt what. It only listens. What one core has learnt excuses the
 * other only once that has heard from it since.
 */
public final class Ledger<L extends Loan> {
  /** Beyond this, the oldest news counts as told. */
  private static final int MOST_UNTOLD = 256;

  private final DmaEngine dma;
  private final Hearsay hearsay;
  private final Policy policy;
  private final List<L> loans = new ArrayList<>();

  /** For each core, the channels that it has found idle since they were last started. */
  private final int[] knownIdle = new int[Master.MOST_CORES];

  /** For each core, what the other has learnt and it has yet to hear of, oldest first. */
  private final List<Deque<News>> untold = List.of(new ArrayDeque<>(), new ArrayDeque<>());

  private record News(Loan loan, long accesses, int mark) {}

  public Ledger(DmaEngine dma, Hearsay hearsay, Policy policy) {
    this.hearsay = hearsay;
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
        if (hearsay.isOn() && loan.isUnseenBy(core)) {
          untold.get(1 - core).add(new News(loan, loan.accesses(), hearsay.mark()));
          catchUp(1 - core);
        }
        loan.learn(core);
      }
    }
  }

  /** Credits a core with all that it has been told. Call it before its loans are asked. */
  public void catchUp(int core) {
    Deque<News> news = untold.get(core);
    while (!news.isEmpty()
        && (news.size() > MOST_UNTOLD || hearsay.hasHeard(core, news.getFirst().mark()))) {
      News told = news.removeFirst();
      told.loan().hear(core, told.accesses());
    }
  }

  /** Tells whether any core has found a channel idle since it was last started. */
  public boolean isEndKnown(int channel) {
    return Arrays.stream(knownIdle).anyMatch(channels -> (channels >> channel & 1) != 0);
  }
}

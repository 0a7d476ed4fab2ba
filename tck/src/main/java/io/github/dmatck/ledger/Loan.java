package io.github.dmatck.ledger;

import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.hardware.sim.Master;

/** Memory that the DMA works on, and how much of that work each core has learnt of. */
public abstract class Loan {
  static final int EVERY_CHANNEL = -1;

  private final long[] seen = new long[Master.MOST_CORES];

  /** Returns how many of the DMA's accesses to it a core knows to have landed. */
  public final long seenBy(int core) {
    return seen[core];
  }

  /** Tells whether the DMA has touched it since a core last learnt of that. */
  public final boolean isUnseenBy(int core) {
    return seen[core] < accesses();
  }

  /** Returns how many accesses the DMA has made to it. */
  protected abstract long accesses();

  /** Returns a bit for each channel whose news counts for it, given how that comes. */
  protected abstract int channels(Clue clue);

  /** Hears that a core is up to date. */
  protected void learnt(int core) {}

  final void hear(int core, long accesses) {
    seen[core] = Math.max(seen[core], accesses);
  }

  final void learn(int core) {

    seen[core] = accesses();
    learnt(core);
  }
}

package io.github.dmatck.profiles.lending;

import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.LoanEvents.GivenBack;

/** The checks of the fences around a loan, for transfers and streams alike. */
public final class FenceChecks {
  private FenceChecks() {}

  /** Demands a fence since the last store to a buffer on which the DMA is being started. */
  public static void checkReleased(Judge rule, BufferLoan loan) {
    Moment store = loan.unreleasedStore();
    if (store != null) {
      rule.report(
          "no fence stands between the last store to " + loan.name() + " and the trigger",
          store.shows("the last store to " + loan.name()),
          rule.now("no fence since"));
    }
  }

  /** Demands that the DMA's last write to a buffer was observed before it is given back. */
  public static void checkObserved(Judge rule, GivenBack back, BufferLoan loan) {
    Moment write = loan.unacquiredWrite();
    if (write != null && loan.observation() == null) {
      rule.report(
          loan.name() + " was given back although the end of the transfer was never observed",
          write.shows("the last write"),
          back.moment().shows("no status was read since"));
    }
  }

  /** Demands that a fence followed that observation. */
  public static void checkAcquired(Judge rule, GivenBack back, BufferLoan loan) {
    Moment observation = loan.observation();
    if (loan.unacquiredWrite() != null && observation != null) {
      rule.report(
          "no fence stands between observing the end and giving " + loan.name() + " back",
          observation.shows("the end is observed"),
          back.moment().shows("no fence since"));
    }
  }
}

package io.github.dmatck.ledger;

import io.github.dmatck.hardware.sim.Clue;

/** What counts as having learnt how far a channel is. The checkers differ in this on purpose. */
public enum Policy {
  /**
   * Any look at the channel's registers or the shared ones, or any interrupt. It serves the rules
   * about fences: a driver that misreads what it saw shows by a late access.
   */
  ANY_LOOK,

  /** As above, whichever channel was looked at, since one's state may tell of another's end. */
  ANY_LOOK_AT_ANY_CHANNEL,

  /** As the first, once the channel is idle. It serves callers, who must have seen the end. */
  LOOK_AT_IDLE,

  /** Only what really tells of the channel. A whole program looks at much that does not. */
  NEWS;

  /** Returns the channels that a clue about some counts for. */
  int widen(Clue clue, int channels, int busy) {
    return switch (this) {
      case LOOK_AT_IDLE -> ANY_LOOK.widen(clue, channels, busy) & ~busy;
      case ANY_LOOK -> clue.isOfOneChannel() ? channels : Loan.EVERY_CHANNEL;
      case ANY_LOOK_AT_ANY_CHANNEL -> Loan.EVERY_CHANNEL;
      case NEWS -> clue == Clue.BUSY ? 0 : channels;
    };
  }
}

package io.github.dmatck.properties.lease;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;

/** A step of a lease scenario. A {@code pick} chooses among the buffers that the step suits. */
public sealed interface LeaseStep extends Step {
  /** Hands the subject a buffer that starts {@code skew} words past a 32-bit boundary. */
  record Create(int words, int wordSize, int skew, Ownership ownership) implements LeaseStep {
    public Create {
      Require.between("words", words, 0, LeaseScenarios.LONGEST);
      Require.wordSize(wordSize);
      Require.skew("skew", skew);
    }
  }

  /** Lends a buffer, or the window that leaves out so many words before and after it. */
  record Lend(int pick, boolean readOnly, boolean windowed, int before, int after, int channel)
      implements LeaseStep {
    public Lend {
      Require.channel("channel", channel);
    }
  }

  /** Starts the DMA on one end of a lent region, for so many words fewer than it could move. */
  record Transfer(int pick, boolean outbound, boolean atEnd, int fewer) implements LeaseStep {}

  /** Lets time pass. */
  record Pass(int cycles) implements LeaseStep {
    public Pass {
      Require.pause("cycles", cycles);
    }
  }

  /** Does something with a lease that leaves the region lent. */
  record Use(int pick, Action action) implements LeaseStep {}

  /** Takes a region back: after the DMA has ended or, if guarded, at once. */
  record Take(int pick, boolean guarded) implements LeaseStep {}

  /** Drops or forgets a static lease. */
  record Abandon(int pick, boolean forget) implements LeaseStep {}

  /** Loads or stores a word of a buffer that is not lent. */
  record Access(int pick, boolean store, int index) implements LeaseStep {}

  /** Tries what Rust would not compile, on one word if it is about a word. */
  record Misuse(int pick, Offence offence, int index) implements LeaseStep {}

  /** What the holder of a lease may do. */
  enum Action {
    ASK,
    MOVE,
    PRINT
  }

  /** What a subject with run-time checks must refuse. */
  enum Offence {
    STORE,
    LOAD,
    LEND,
    LEND_READ_ONLY,
    TAKE_AGAIN,
    GUARDED_TAKE_AGAIN,
    ASK_TAKEN,
    /** A writable lease, after a second read-only one has been asked for and, if granted, taken. */
    LEND_AFTER_SHARING
  }
}

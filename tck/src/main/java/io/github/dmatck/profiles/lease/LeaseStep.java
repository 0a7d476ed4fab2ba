package io.github.dmatck.profiles.lease;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.Ownership;

/** A step of a lease scenario. A {@code pick} chooses among the buffers that the step suits. */
public interface LeaseStep extends Step {
  void playOn(LeasePlayer player);

  /** Hands the subject a buffer that starts {@code skew} words past a 32-bit boundary. */
  record Create(int words, int wordSize, int skew, Ownership ownership) implements LeaseStep {
    public Create {
      Require.between("words", words, 0, LeaseSteps.LONGEST);
      Require.wordSize(wordSize);
      Require.skew("skew", skew);
    }

    @Override
    public void playOn(LeasePlayer player) {
      player.create(this);
    }
  }

  /** Lends a buffer, or the window that leaves out so many words before and after it. */
  record Lend(int pick, boolean readOnly, boolean windowed, int before, int after, int channel)
      implements LeaseStep {
    public Lend {
      Require.channel("channel", channel);
    }

    @Override
    public void playOn(LeasePlayer player) {
      player.buffer(pick, it -> it.lease == null).ifPresent(it -> player.lend(it, this));
    }
  }

  /** Starts the DMA on one end of a lent region, for so many words fewer than it could move. */
  record Transfer(int pick, boolean outbound, boolean atEnd, int fewer) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      player.lease(pick, it -> !it.isEmpty()).ifPresent(it -> player.dma.start(it, this));
    }
  }

  /** Lets time pass. */
  record Pass(int cycles) implements LeaseStep {
    public Pass {
      Require.pause("cycles", cycles);
    }

    @Override
    public void playOn(LeasePlayer player) {
      player.bench.spend(cycles);
    }
  }

  /** Does something with a lease that leaves the region lent. */
  record Use(int pick, Action action) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      if (action != Action.PRINT || player.has(Feature.PRINT)) {
        player.lease(pick, it -> true).ifPresent(it -> player.use(it, action));
      }
    }
  }

  /** Takes a region back: after the DMA has ended or, if guarded, at once. */
  record Take(int pick, boolean guarded) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      player.lease(pick, it -> true).ifPresent(it -> player.take(it, guarded));
    }
  }

  /** Drops or forgets a static lease. */
  record Abandon(int pick, boolean forget) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      if (forget || player.has(Feature.CLOSE)) {
        player
            .lease(pick, it -> !LeasePlayer.isScoped(it))
            .ifPresent(it -> player.abandon(it, forget));
      }
    }
  }

  /** Loads or stores a word of a buffer that is not lent. */
  record Access(int pick, boolean store, int index) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      if (player.has(Feature.WORD_ACCESS)) {
        player
            .buffer(pick, it -> it.lease == null && it.length() > 0)
            .ifPresent(it -> player.owner.access(it, store, Math.floorMod(index, it.length())));
      }
    }
  }

  /** Tries what Rust would not compile, on one word if it is about a word. */
  record Misuse(int pick, Offence offence, int index) implements LeaseStep {

    @Override
    public void playOn(LeasePlayer player) {
      if (player.bench.handlesCanEscape()) {
        player
            .buffer(pick, it -> player.owner.canCommit(it, offence))
            .ifPresent(it -> player.owner.misuse(it, this));
      }
    }
  }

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

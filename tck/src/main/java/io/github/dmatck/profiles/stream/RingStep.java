package io.github.dmatck.profiles.stream;

import io.github.dmatck.scenario.Require;

/** What the kit does with a ring. A scenario has either one ring or other streams. */
public interface RingStep extends StreamStep {
  /** Starts a ring that lies {@code skew} words past a multiple of its size. */
  record StartRing(int first, int second, int wordSize, int words, int skew) implements RingStep {
    public StartRing {
      Require.channelPair(first, second);
      Require.wordSize(wordSize);
      Require.between("words", words, 4, StreamState.LONGEST_ON_FREE_BUS);
      Require.skew("skew", skew);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.startRing(this);
    }
  }

  /**
   * Has the port send sixteenths of the ring, and waits for all but those that are {@code late}.
   */
  record Fill(int sixteenths, int late) implements RingStep {
    public Fill {
      Require.between("sixteenths", sixteenths, 1, 40);
      Require.between("late", late, 0, 16);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.ring().ifPresent(it -> it.fill(this));
    }
  }

  /** Reads up to sixteenths of the ring, while interrupts take cycles at each register access. */
  record ReadRing(int sixteenths, int preempted) implements RingStep {
    public ReadRing {
      Require.between("sixteenths", sixteenths, 1, 20);
      Require.between("preempted", preempted, 0, StreamStep.Preempt.LONGEST);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.ring().ifPresent(it -> it.read(this));
    }
  }
}

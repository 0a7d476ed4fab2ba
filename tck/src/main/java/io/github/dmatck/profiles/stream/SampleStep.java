package io.github.dmatck.profiles.stream;

import io.github.dmatck.scenario.Require;

/** What the kit does with a stream of samples. A scenario with one has no other stream. */
public interface SampleStep extends StreamStep {
  /** The most that a step copies or waits for, in eighths of a block. */
  int LONGEST = 64;

  /** Starts the stream. */
  record StartSamples(boolean sends, int wordSize) implements SampleStep {
    public StartSamples {
      Require.wordSize(wordSize);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.startSamples(this);
    }
  }

  /** Writes or reads eighths of a block, and so many words more. */
  record CopySamples(int eighths, int more) implements SampleStep {
    public CopySamples {
      Require.between("eighths", eighths, 0, LONGEST);
      Require.between("more", more, 0, LONGEST);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.samples().ifPresent(it -> it.copy(this));
    }
  }

  /** Does something else while eighths of a block go by, and for so many cycles more. */
  record Linger(int eighths, int cycles) implements SampleStep {
    public Linger {
      Require.between("eighths", eighths, 0, LONGEST);
      Require.pause("cycles", cycles);
    }

    @Override
    public void playOn(StreamPlayer player) {
      player.samples().ifPresent(it -> it.linger(this));
    }
  }

  /** Waits for what was written. */
  record FlushSamples() implements SampleStep {
    @Override
    public void playOn(StreamPlayer player) {
      player.samples().ifPresent(SampleCalls::flush);
    }
  }

  /** Asks whether samples were lost. */
  record AskForLoss() implements SampleStep {
    @Override
    public void playOn(StreamPlayer player) {
      player.samples().ifPresent(SampleCalls::askForLoss);
    }
  }

  /** Stops the stream wherever it is. */
  record StopSamples() implements SampleStep {
    @Override
    public void playOn(StreamPlayer player) {
      player.samples().ifPresent(SampleCalls::stop);
    }
  }
}

package io.github.dmatck.profiles.buffer;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferSubject.Element;
import io.github.dmatck.spi.Ownership;

/** What is done to buffers. A {@code pick} counts back among the handles still held. */
public interface BufferStep extends Step {
  void playOn(BufferPlayer player);

  /** Makes a buffer of memory that starts {@code skew} bytes past a 16-byte boundary. */
  record Make(int words, int wordSize, int skew, Ownership ownership, Access access)
      implements BufferStep {
    public Make {
      Require.between("words", words, 0, BufferSteps.LONGEST);
      Require.wordSize(wordSize);
      Require.between("skew", skew, 0, BufferSteps.MOST_SKEW);
    }

    @Override
    public void playOn(BufferPlayer player) {
      player.make(this);
    }
  }

  /** Asks for the pointer and the length. */
  record Ask(int pick) implements BufferStep {

    @Override
    public void playOn(BufferPlayer player) {
      player.ask(pick);
    }
  }

  /** Moves a handle to another address. */
  record Move(int pick) implements BufferStep {

    @Override
    public void playOn(BufferPlayer player) {
      player.move(pick);
    }
  }

  /** Lets the DMA read a read buffer, or fill a write buffer beginning with {@code pattern}. */
  record RunDma(int pick, int pattern) implements BufferStep {
    @Override
    public boolean needsFreeBus() {
      return true;
    }

    @Override
    public void playOn(BufferPlayer player) {
      player.runDma(pick, pattern);
    }
  }

  /** Drops a handle. */
  record Drop(int pick) implements BufferStep {

    @Override
    public void playOn(BufferPlayer player) {
      player.end(pick, false);
    }
  }

  /** Leaks a handle. */
  record Forget(int pick) implements BufferStep {

    @Override
    public void playOn(BufferPlayer player) {
      player.end(pick, true);
    }
  }

  /** Asks for a write buffer of elements that have invalid bit patterns. */
  record Offer(Element element) implements BufferStep {

    @Override
    public void playOn(BufferPlayer player) {
      player.offer(element);
    }
  }
}

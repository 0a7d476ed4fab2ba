package io.github.dmatck.properties.buffer;

import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferSubject.Element;
import io.github.dmatck.spi.Ownership;

/** What is done to buffers. A {@code pick} counts back among the handles still held. */
public sealed interface BufferStep extends Step {
  /** Makes a buffer of memory that starts {@code skew} bytes past a 16-byte boundary. */
  record Make(int words, int wordSize, int skew, Ownership ownership, Access access)
      implements BufferStep {
    public Make {
      Require.between("words", words, 0, BufferSteps.LONGEST);
      Require.wordSize(wordSize);
      Require.between("skew", skew, 0, BufferSteps.MOST_SKEW);
    }
  }

  /** Asks for the pointer and the length. */
  record Ask(int pick) implements BufferStep {}

  /** Moves a handle to another address. */
  record Move(int pick) implements BufferStep {}

  /** Lets the DMA read a read buffer, or fill a write buffer beginning with {@code pattern}. */
  record RunDma(int pick, int pattern) implements BufferStep {
    @Override
    public boolean needsFreeBus() {
      return true;
    }
  }

  /** Drops a handle. */
  record Drop(int pick) implements BufferStep {}

  /** Leaks a handle. */
  record Forget(int pick) implements BufferStep {}

  /** Asks for a write buffer of elements that have invalid bit patterns. */
  record Offer(Element element) implements BufferStep {}
}

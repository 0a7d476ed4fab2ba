package io.github.dmatck.result;

import io.github.dmatck.finding.Place;
import java.util.List;

/**
 * How one run of a whole program ended.
 *
 * @param message a sentence, which may hold the program's own text
 * @param stack where the program was, innermost first; may be empty
 */
public record Ending(Kind kind, String message, List<Place> stack) {
  /** Tells whether nothing is wrong with it. */
  public boolean isGood() {
    return kind.exitStatus == 0;
  }

  /** From best to worst. */
  public enum Kind {
    /** It said that it succeeded. */
    SUCCESS(0),
    /** It is no test, and ran until the time was up. */
    TIME(0),
    /** The time was up before the DMA had moved a word. */
    UNCHECKED(3),
    /** It needs something that the model lacks. */
    UNSUPPORTED(3),
    /** It is stuck, or is a test and did not end. */
    HANG(1),
    /** It failed, panicked or faulted, or its text was not as expected. */
    FAILURE(1);

    private final int exitStatus;

    Kind(int exitStatus) {
      this.exitStatus = exitStatus;
    }

    public int exitStatus() {
      return exitStatus;
    }
  }
}

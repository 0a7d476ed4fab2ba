package io.github.dmatck.tools;

import io.github.dmatck.hardware.chips.Chip;
import java.util.function.Consumer;

/** Plays a saved case once more, just as before. */
public interface Rerun {
  /** Is thrown by a tool that has seen enough. An error, so that a subject lets it through. */
  final class Enough extends Error {
    private static final long serialVersionUID = 1L;

    Enough() {
      super(null, null, false, false);
    }
  }

  /** Shows the tool each chip before that runs. */
  void play(Consumer<Chip> tool);

  /** As {@link #play}, and tells whether the tool let it go on to its end. */
  default boolean playWhileWanted(Consumer<Chip> tool) {
    try {
      play(tool);
      return true;
    } catch (Enough enough) {
      return false;
    }
  }
}

package io.github.dmatck.watch;

import io.github.dmatck.hardware.sim.Halt;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a board is still open, and whether its chip has halted. */
final class Lifetime {
  private boolean closed;
  private @Nullable String firstHalt;

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
  }

  /** Nobody would report a breach on a closed board. */
  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the board is closed: open another");
    }
  }

  /** Words a halt, and keeps the first in case the code under test swallows the error. */
  String halted(Halt halt) {
    String report = "The chip halted: " + halt.getMessage();
    if (firstHalt == null) {
      firstHalt = report;
    }
    return report;
  }

  Optional<String> firstHalt() {
    return Optional.ofNullable(firstHalt);
  }
}

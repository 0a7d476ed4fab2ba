package io.github.dmatck.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a call into a subject went wrong, where the rule's own cure would mislead.
 *
 * @param stack places in the subject's code, innermost first; empty if they are not known
 * @param thrown what a Java subject threw, or what stopped it
 */
public record Crash(Cause cause, List<String> stack, @Nullable Throwable thrown) {
  /** What became of the call. */
  public enum Cause {
    HANG(
        "The call waits for something that never happens. Compare what its loop waits for with"
            + " the last rows of the timeline."),
    STANDSTILL(
        "Simulated time passes only in calls of the CPU port. Poll or idle through the port, and"
            + " wait on no Java lock, sleep or variable."),
    FAULT(
        "The code did what the chip or the kit's interface does not allow. Check the address, its"
            + " alignment and the stack there."),
    THROW("This call may not fail here. Mend the code that does, in the HAL or in its adapter."),
    REFUSAL(
        "The declaration promises this request. If the refusal is meant, correct the declaration;"
            + " otherwise mend the check or the cast that refuses, in the HAL or in its adapter.");

    private final String cure;

    Cause(String cure) {
      this.cure = cure;
    }

    public String cure() {
      return cure;
    }
  }

  /** Returns what tells one that has no {@link #origin} from the other ways to break a rule. */
  public String aspect() {
    return switch (cause) {
      case HANG -> "hang";
      case FAULT -> "fault";
      case STANDSTILL, THROW, REFUSAL -> "";
    };
  }

  /**
   * Returns what tells it from other crashes, or nothing. A loop may be stopped on any of its
   * lines, and one bad address may fault in many places.
   */
  public String origin() {
    return switch (cause) {
      case THROW, REFUSAL -> stack.isEmpty() ? "" : stack.get(0);
      case HANG, FAULT -> "";
      // Each costs a thread, so they cannot be told apart by further scenarios.
      case STANDSTILL -> "Java code";
    };
  }
}

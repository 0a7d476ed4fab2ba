package io.github.dmatck.monitor;

import io.github.dmatck.result.Crash;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a subject must not do.
 *
 * @param crash present if a call hung, threw, faulted or was wrongly refused
 * @param doubts the model's guesses and gaps that the scenario had met by then
 */
public record Violation(Blame blame, String message, @Nullable Crash crash, List<String> doubts) {
  public boolean isCertain() {
    return doubts.isEmpty();
  }
}

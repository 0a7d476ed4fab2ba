package io.github.dmatck.monitor;

import java.util.List;

/**
 * Something that a subject must not do.
 *
 * @param crash whether the subject hung, panicked or faulted
 * @param doubts the model's guesses and gaps that the scenario had met by then
 */
public record Violation(Blame blame, String message, boolean crash, List<String> doubts) {}

package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Rp2040;
import java.util.Arrays;
import java.util.OptionalInt;

/** Makes the calls about one process buffer, each with the request and an outcome on the stack. */
final class ProcessCalls {
  private static final int REQUEST_WORDS = 9;
  private static final int WORDS = REQUEST_WORDS + 2;

  private final Rp2040 chip;
  private final Guest guest;
  private final int[] buffer;

  /** Takes the request's fields that are the same for each call: {@code slot} to {@code length}. */
  ProcessCalls(Rp2040 chip, Guest guest, int... buffer) {
    this.chip = chip;
    this.guest = guest;
    this.buffer = buffer.clone();
  }

  /** Returns the outcome's value; {@code access} has the request's fields from {@code view} on. */
  int call(int function, int... access) {
    return callForOutcome(function, access)
        .orElseThrow(() -> Guest.broken("it set no_such_app in a call that enters nothing"));
  }

  /** As {@link #call}, but returns nothing for {@code NoSuchApp}. */
  OptionalInt callForOutcome(int function, int... access) {
    int[] words = Arrays.copyOf(buffer, WORDS);
    System.arraycopy(access, 0, words, buffer.length, access.length);
    int top = chip.stack().pointer();
    int base = (top - 4 * WORDS) & ~7;
    int outcome = base + 4 * REQUEST_WORDS;
    chip.stack().moveTo(base);
    for (int i = 0; i < WORDS; i++) {
      chip.sram().poke(base + 4 * i, 4, words[i]);
    }
    int result = guest.call(function, base, outcome);
    int value = chip.sram().peek(outcome, 4);
    boolean noSuchApp = chip.sram().peek(outcome + 4, 4) != 0;
    chip.stack().moveTo(top);
    if (result == 1) {
      throw new Refusal(guest.said());
    }
    if (result != 0) {
      throw Guest.broken(String.format("a function returned 0x%X, not 0 or 1", result));
    }
    return noSuchApp ? OptionalInt.empty() : OptionalInt.of(value);
  }
}

package io.github.dmatck.firmware;

import java.util.Arrays;
import java.util.OptionalInt;

/** Makes the calls about one process buffer, each with the request and an outcome on the stack. */
final class ProcessCalls {
  private static final int REQUEST_WORDS = 14;
  private static final int VALUE = REQUEST_WORDS;
  private static final int NO_SUCH_APP = REQUEST_WORDS + 1;
  private static final int WORDS = REQUEST_WORDS + 2;

  private final Guest guest;
  private final int[] buffer;

  /** Takes the request's fields that are the same for each call: {@code slot} to {@code length}. */
  ProcessCalls(Guest guest, int... buffer) {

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
    guest.exchangeOrRefuse(function, words, REQUEST_WORDS);
    return words[NO_SUCH_APP] != 0 ? OptionalInt.empty() : OptionalInt.of(words[VALUE]);
  }
}

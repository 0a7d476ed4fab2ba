package io.github.dmatck.firmware;

import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A request and the outcome after it, which each call gets on the stack. Fields count in words from
 * the start of the request.
 */
final class CallWords {
  // Within a side.
  private static final int LENGTH = 1;
  private static final int DREQ = 2;
  private static final int BUFFER = 3;
  private static final int NO_DREQ = -1;

  private final Guest guest;
  private final int outcome;
  private final int[] words;

  CallWords(Guest guest, int requestWords, int outcomeWords) {
    this.guest = guest;
    outcome = requestWords;
    words = new int[requestWords + outcomeWords];
  }

  int get(int field) {
    return words[field];
  }

  /** Sets a field and those after it. */
  void set(int field, int... values) {
    System.arraycopy(values, 0, words, field, values.length);
  }

  Span span(int field) {
    return new Span(words[field], words[field + LENGTH]);
  }

  /** Fills in a side of a transfer or a stream. */
  void describe(int side, Endpoint endpoint) {
    words[side] = endpoint.address();
    words[side + DREQ] = endpoint instanceof Peripheral peripheral ? peripheral.dreq() : NO_DREQ;
    if (endpoint instanceof Memory memory) {
      words[side + LENGTH] = memory.length();
      words[side + BUFFER] = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    }
  }

  boolean hasFreed(int side) {
    return guest.hasFreed(words[side + BUFFER]);
  }

  /** Calls a function that returns 1 to refuse. */
  void callOrRefuse(int function) {
    guest.exchangeOrRefuse(function, words, outcome);
  }

  void callOrRefuse(int function, @Nullable BooleanSupplier meanwhile) {
    guest.exchangeOrRefuse(function, words, outcome, meanwhile);
  }

  /** Calls a function whose result is from 0 to {@code greatest}. */
  int call(int function, int greatest) {
    return guest.exchange(function, words, outcome, greatest);
  }
}

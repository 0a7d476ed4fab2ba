package io.github.dmatck.firmware;

import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import java.util.ArrayList;
import java.util.List;

/** Makes the calls about one stream, each with the request and an outcome on the stack. */
final class StreamCalls {
  // Where the sides are, in words.
  static final int SOURCE = 4;
  static final int DESTINATION = 8;
  static final int NEXT = 12;
  static final int TRANSMIT = 16;
  static final int RECEIVE = 20;

  // Where the other fields are.
  private static final int SLOT = 0;
  private static final int CHANNELS = 1;
  private static final int WORD_SIZE = 3;
  private static final int OUTCOME = 24;
  private static final int RETURNED = OUTCOME + 1;
  private static final int MAX_RETURNED = 2;
  private static final int WORDS = RETURNED + 2 * MAX_RETURNED;

  // Within a side.
  private static final int LENGTH = 1;
  private static final int DREQ = 2;
  private static final int BUFFER = 3;
  private static final int NO_DREQ = -1;

  private final Guest guest;
  private final int[] words = new int[WORDS];

  StreamCalls(Guest guest, int slot, ChannelPair channels) {

    this.guest = guest;
    words[SLOT] = slot;
    words[CHANNELS] = channels.first();
    words[CHANNELS + 1] = channels.second();
  }

  int slot() {
    return words[SLOT];
  }

  /** Fills in a side of the request, and hands it over if it is owned memory. */
  void describe(int side, Endpoint endpoint) {
    words[side] = endpoint.address();
    words[side + DREQ] = endpoint instanceof Peripheral peripheral ? peripheral.dreq() : NO_DREQ;
    if (endpoint instanceof Memory memory) {
      words[WORD_SIZE] = memory.wordSize();
      words[side + LENGTH] = memory.length();
      words[side + BUFFER] = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    }
  }

  /** Calls a function whose result is 0 or 1, and tells whether it was 1. */
  boolean call(int function) {
    return guest.exchange(function, words, OUTCOME, 1) == 1;
  }

  void callOrRefuse(int function) {
    guest.exchangeOrRefuse(function, words, OUTCOME);
  }

  /** Returns the memory that the last call gave back. */
  List<Span> returned() {
    int count = words[OUTCOME];
    if (Integer.compareUnsigned(count, MAX_RETURNED) > 0) {
      throw Guest.broken("it gave back " + Integer.toUnsignedString(count) + " buffers at once");
    }
    List<Span> spans = new ArrayList<>();
    for (int field = RETURNED; field < RETURNED + 2 * count; field += 2) {
      spans.add(new Span(words[field], words[field + LENGTH]));
    }
    return spans;
  }
}

package io.github.dmatck.firmware;

import io.github.dmatck.hardware.bus.Sram;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferRequest;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the calls about one transfer, each with the request and an outcome on the stack. */
final class TransferCalls {
  // Where the fields are, in words.
  private static final int SLOT = 0;
  private static final int CHANNEL = 1;
  private static final int WORD_SIZE = 2;
  private static final int OWNERSHIP = 3;
  private static final int SOURCE = 4;
  private static final int DESTINATION = 8;
  private static final int SOURCE_EDGES = 12;
  private static final int OUTCOME = 14;
  private static final int RETURNED_SOURCE = OUTCOME + 1;
  private static final int RETURNED_DESTINATION = OUTCOME + 3;
  private static final int DESTINATION_EDGES = OUTCOME + 5;
  private static final int WORDS = OUTCOME + 7;

  // Within a side.
  private static final int LENGTH = 1;
  private static final int DREQ = 2;
  private static final int BUFFER = 3;
  private static final int NO_DREQ = -1;

  // The bits of the outcome's first word.
  private static final int HAS_SOURCE = 1;
  private static final int HAS_DESTINATION = 2;
  private static final int HAS_EDGES = 4;

  private final Sram sram;

  private final Guest guest;
  private final TransferRequest request;
  private final int[] words = new int[WORDS];

  TransferCalls(Rp2040 chip, Guest guest, TransferRequest request, int slot) {
    sram = chip.sram();

    this.guest = guest;
    this.request = request;
    words[SLOT] = slot;
    words[CHANNEL] = request.channel();
    words[WORD_SIZE] = request.wordSize();
    words[OWNERSHIP] = TransferTable.bit(request.ownership());
    describe(SOURCE, request.source());
    describe(DESTINATION, request.destination());
  }

  /** Gives the firmware the source's edges to store. */
  void pass(Edges source) {
    words[SOURCE_EDGES] = source.first;
    words[SOURCE_EDGES + 1] = source.last;
  }

  /** Calls a function whose result is 0 or 1, and tells whether it was 1. */
  boolean call(int function, @Nullable BooleanSupplier meanwhile) {
    return guest.exchange(function, words, OUTCOME, 1, meanwhile) == 1;
  }

  /** Returns the memory that the last call gave back, source first. */
  List<Span> returned() {
    if (!filled(HAS_DESTINATION)) {
      return filled(HAS_SOURCE) ? List.of(span(RETURNED_SOURCE)) : List.of();
    }
    Span destination = span(RETURNED_DESTINATION);
    return filled(HAS_SOURCE) ? List.of(span(RETURNED_SOURCE), destination) : List.of(destination);
  }

  /** Compares what the last call loaded from the destination, if anything, with memory. */
  void checkLoads() {
    if (filled(HAS_EDGES)) {
      Edges destination = Edges.of(sram, request.destination());
      if (destination == null) {
        throw Guest.broken("it reported the edges of a destination that has none");
      }
      destination.checkLoaded(words[DESTINATION_EDGES], words[DESTINATION_EDGES + 1]);
    }
  }

  boolean hasFreedSource() {
    return guest.hasFreed(words[SOURCE + BUFFER]);
  }

  private void describe(int side, Endpoint endpoint) {
    words[side] = endpoint.address();
    words[side + DREQ] = endpoint instanceof Peripheral peripheral ? peripheral.dreq() : NO_DREQ;
    if (endpoint instanceof Memory memory) {
      words[side + LENGTH] = memory.length();
      words[side + BUFFER] = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    }
  }

  private boolean filled(int bit) {
    return (words[OUTCOME] & bit) != 0;
  }

  private Span span(int field) {
    return new Span(words[field], words[field + LENGTH]);
  }
}

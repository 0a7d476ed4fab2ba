package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferRequest;
import java.util.List;

/** Lays out the request and reads the outcome of the calls about one transfer. */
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
  private static final int OUTCOME_WORDS = 7;

  // The bits of the outcome's first word.
  private static final int HAS_SOURCE = 1;
  private static final int HAS_DESTINATION = 2;
  private static final int HAS_EDGES = 4;

  final CallWords arguments;
  private final Sram sram;
  private final TransferRequest request;

  TransferCalls(Chip chip, Guest guest, TransferRequest request, int slot) {
    sram = chip.sram();
    this.request = request;
    arguments = new CallWords(guest, OUTCOME, OUTCOME_WORDS);
    arguments.set(SLOT, slot);
    arguments.set(CHANNEL, request.channel());
    arguments.set(WORD_SIZE, request.wordSize());
    arguments.set(OWNERSHIP, Table.bit(Table.OWNERSHIPS, request.ownership()));
    arguments.describe(SOURCE, request.source());
    arguments.describe(DESTINATION, request.destination());
  }

  /** Gives the firmware the source's edges to store. */
  void pass(Edges source) {
    arguments.set(SOURCE_EDGES, source.first, source.last);
  }

  /** Returns the memory that the last call gave back, source first. */
  List<Span> returned() {
    Span source = arguments.span(RETURNED_SOURCE);
    if (!filled(HAS_DESTINATION)) {
      return filled(HAS_SOURCE) ? List.of(source) : List.of();
    }
    Span destination = arguments.span(RETURNED_DESTINATION);
    return filled(HAS_SOURCE) ? List.of(source, destination) : List.of(destination);
  }

  /** Compares what the last call loaded from the destination, if anything, with memory. */
  void checkLoads() {
    if (filled(HAS_EDGES)) {
      Edges destination = Edges.of(sram, request.destination());
      if (destination == null) {
        throw Guest.broken("it reported the edges of a destination that has none");
      }
      destination.checkLoaded(
          arguments.get(DESTINATION_EDGES), arguments.get(DESTINATION_EDGES + 1));
    }
  }

  int firstLoaded() {
    return arguments.get(DESTINATION_EDGES);
  }

  boolean hasFreedSource() {
    return arguments.hasFreed(SOURCE);
  }

  private boolean filled(int bit) {
    return (arguments.get(OUTCOME) & bit) != 0;
  }
}

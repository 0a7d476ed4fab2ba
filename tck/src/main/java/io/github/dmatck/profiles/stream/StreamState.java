package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.spi.ChannelPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One stream, and where it stands. */
final class StreamState {
  /** The most words in a buffer, unless the schedule has no delays. */
  static final int LONGEST = 96;

  static final int LONGEST_ON_FREE_BUS = (1 << 12) + 2;

  /** A buffer, and where in the stream its first word belongs. */
  record Part(BufferLoan loan, int offset) {}

  final ChannelPair channels;
  final boolean duplex;
  final int wordSize;
  final StreamPort port;

  /** The words of the whole stream; for duplex, those that are sent. */
  byte[] data;

  /** Every buffer, in the order in which they were lent. */
  final List<Part> parts = new ArrayList<>();

  /** The buffers that the handle holds: current, then queued; or source, then destination. */
  final List<BufferLoan> held = new ArrayList<>();

  /** Those of which the subject has said that all words have moved, until they are audited. */
  final Set<BufferLoan> complete = new HashSet<>();

  /** Whether one of its channels has triggered the other. */
  boolean chained;

  /** Whether the last fence came in a call that gives a buffer back, before its end was seen. */
  boolean fencedTooEarly;

  /** Whether it was aborted or dropped. */
  boolean stopped;

  /** Whether it has its peripheral as the stream before it left that. */
  boolean again;

  /** Whether it is re-armed without its caller. */
  boolean endless;

  /** Whether its last buffer has run out before another was queued. */
  boolean ranDry;

  /** What it sends between buffers, if it goes on there. */
  private OptionalInt filler = OptionalInt.empty();

  /** Keeps a port from running out of words for a stream that drops some. */
  Runnable topUp = () -> {};

  /** Where in the data each buffer that was audited has ended, by its offset. */
  private final NavigableMap<Integer, Integer> foundUpTo = new TreeMap<>();

  private int stallAfter;

  /** Has the port stall after so many words, unless that is {@link StreamStep#NO_STALL}. */
  StreamState(
      ChannelPair channels,
      boolean duplex,
      int wordSize,
      StreamPort port,
      byte[] data,
      int stallAfter) {
    this.channels = channels;
    this.duplex = duplex;
    this.wordSize = wordSize;
    this.port = port;
    this.data = data;
    this.stallAfter = stallAfter;
    if (mayStall()) {
      port.allow().accept(stallAfter);
    }
  }

  /** Returns how many words its buffers so far hold, in one direction. */
  int words() {
    Part last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
    return last == null ? 0 : last.offset() + last.loan().length();
  }

  /** Returns every word that the peripheral has been given. */
  int[] sent() {
    int[] sent = port.sent().get();
    if (hasFiller()) {
      return IntStream.of(sent).filter(word -> !isFiller(word)).toArray();
    }
    // What an abort left in an SPI may go out first.
    return duplex && again && sent.length > words()
        ? Arrays.copyOfRange(sent, sent.length - words(), sent.length)
        : sent;
  }

  /** Has it go on between buffers, none of whose words is then the filler. */
  void fillWith(int word) {
    filler = OptionalInt.of(word);
    for (int index = 0; index < data.length / wordSize; index++) {
      data[index * wordSize] ^= (byte) (isFiller(Patterns.word(data, index, wordSize)) ? 1 : 0);
    }
  }

  boolean hasFiller() {
    return filler.isPresent();
  }

  private boolean isFiller(int word) {
    return ((word ^ filler.orElseThrow()) & Lanes.mask(wordSize)) == 0;
  }

  /** Tells whether a buffer holds words in a row that came after those of the buffers before it. */
  boolean holdsLaterWords(Part part, byte[] contents) {
    Map.Entry<Integer, Integer> before = foundUpTo.lowerEntry(part.offset());
    for (int at = before == null ? 0 : before.getValue();
        at + contents.length <= data.length;
        at += wordSize) {
      if (Arrays.equals(contents, 0, contents.length, data, at, at + contents.length)) {
        foundUpTo.put(part.offset(), at + contents.length);
        return true;
      }
    }
    return false;
  }

  boolean sharesChannelWith(ChannelPair other) {
    return IntStream.of(other.first(), other.second())
        .anyMatch(it -> it == channels.first() || it == channels.second());
  }

  boolean hasQueued() {
    return !duplex && held.size() > 1;
  }

  /** Returns the buffers that is-done speaks of. */
  List<BufferLoan> current() {
    return List.copyOf(duplex ? held : held.subList(0, 1));
  }

  /** Returns a channel of the pair that is busy; of a duplex transfer, the one that ends last. */
  OptionalInt busyChannel(DmaEngine dma) {
    return IntStream.of(channels.second(), channels.first()).filter(dma::isBusy).findFirst();
  }

  /** Tells whether a stall is to come or under way, and its end has not been timed. */
  boolean mayStall() {
    return stallAfter != StreamStep.NO_STALL;
  }

  /** Lets a port that has run into its stall go on, to a later word of the stream. */
  void moveStallTo(int words) {
    if (stallAfter < words) {
      port.allow().accept(words - stallAfter);
      stallAfter = words;
    }
  }

  void endOfStallIsTimed() {
    stallAfter = StreamStep.NO_STALL;
  }

  void endStall() {
    stallAfter = StreamStep.NO_STALL;
    port.allow().accept(PacedPort.UNLIMITED);
  }

  /** Ends the stall if the current buffer could not end otherwise. */
  void unblockCurrent() {
    int queued = hasQueued() ? held.get(1).length() : 0;
    if (mayStall() && (hasFiller() || stallAfter < words() - queued)) {
      endStall();
    }
  }

  String circumstances() {
    return (" on channels " + channels.first() + " and " + channels.second())
        + (again ? "; the peripheral is as the last stream left it" : "")
        + (mayStall() ? "; the peripheral stalls after " + Words.amount(stallAfter, wordSize) : "");
  }
}

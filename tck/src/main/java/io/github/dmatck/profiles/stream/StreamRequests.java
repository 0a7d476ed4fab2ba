package io.github.dmatck.profiles.stream;

import io.github.dmatck.profiles.Preemption;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The requests that a declaration admits. */
record StreamRequests(StreamDeclaration declared) {
  /** The fewest cycles that a word of an endless stream or a ring takes. */
  static final int ENDLESS_PERIOD = 32;

  /** Returns the length nearest to {@code words} that the subject takes and the kit can ask for. */
  int nearestLength(long words) {
    long most = Math.min(declared.mostWords(), StreamState.LONGEST_ON_FREE_BUS);
    return (int) Math.max(declared.leastWords(), Math.min(words, most));
  }

  /** Returns the kinds of stream that hand buffers over. */
  List<StreamDeclaration.Kind> bufferedKinds() {
    return declared.kinds().stream()
        .filter(
            it -> it == StreamDeclaration.Kind.DOUBLE_BUFFER || it == StreamDeclaration.Kind.DUPLEX)
        .toList();
  }

  /** Returns the powers of two that a ring can have as its length. */
  List<Integer> ringLengths() {
    return IntStream.rangeClosed(2, 12)
        .map(bits -> 1 << bits)
        .filter(this::admits)
        .boxed()
        .toList();
  }

  /**
   * A handler may need a declared least length to get its turn, so interrupts take less than that.
   */
  int bearablePreemption(int cycles) {
    long quarter = declared.leastWords() * ENDLESS_PERIOD / 4;
    return declared.leastWords() <= 1
        ? cycles
        : (int) Math.max(1, Math.min(cycles, quarter / Preemption.ACCESSES));
  }

  boolean admits(int words) {
    return nearestLength(words) == words;
  }

  boolean admits(ChannelPair pair) {
    return declared.pairs().isEmpty()
        ? declared.channels().containsAll(List.of(pair.first(), pair.second()))
        : declared.pairs().contains(pair);
  }

  /** Returns the pairs of channels, the lowest first unless the subject has listed them. */
  List<ChannelPair> pairs() {
    return declared.pairs().isEmpty()
        ? pairsAmong(List.copyOf(declared.channels()))
        : declared.pairs();
  }

  static List<ChannelPair> pairsAmong(List<Integer> channels) {
    return channels.stream()
        .flatMap(
            first ->
                channels.stream()
                    .filter(it -> !it.equals(first))
                    .map(it -> new ChannelPair(first, it)))
        .toList();
  }

  /** Returns the directions of double buffering, where true is to send. */
  List<Boolean> directions() {
    return Stream.of(false, true).filter(it -> declared.routes().contains(route(it))).toList();
  }

  static Route route(boolean sends) {
    return sends ? Route.MEMORY_TO_PERIPHERAL : Route.PERIPHERAL_TO_MEMORY;
  }
}

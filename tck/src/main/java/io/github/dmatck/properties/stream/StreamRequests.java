package io.github.dmatck.properties.stream;

import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Route;
import java.util.List;
import java.util.stream.Stream;

/** The requests that a declaration admits. */
record StreamRequests(StreamDeclaration declared) {
  /** Returns the length nearest to {@code words} that the subject takes and the kit can ask for. */
  int nearestLength(long words) {
    long most = Math.min(declared.mostWords(), StreamState.LONGEST_ON_FREE_BUS);
    return (int) Math.max(declared.leastWords(), Math.min(words, most));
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
    return declared.pairs().isEmpty() ? pairsAmong(declared.channels()) : declared.pairs();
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

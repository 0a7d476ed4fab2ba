package io.github.dmatck.properties.stream;

import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.RefusalAdvice;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds which classes of stream a subject refuses, by changing one thing at a time. */
record StreamProbe(StreamDeclaration declared, Predicate<Scenario> isRefused) {
  /** A duplex transfer has no use for the direction and the word size. */
  private record Request(ChannelPair pair, boolean sends, int size, int words) {}

  /** Returns what to declare, or nothing if no declaration describes its refusals. */
  String advice() {
    Predicate<Kind> doesAtAll = kind -> candidates().anyMatch(it -> takes(kind, it));
    List<Kind> kinds =
        new StreamRequests(declared).bufferedKinds().stream().filter(doesAtAll).toList();
    Predicate<Request> takes = request -> kinds.stream().allMatch(it -> takes(it, request));
    Request taken = candidates().filter(takes).findFirst().orElse(null);
    if (kinds.isEmpty() || taken == null) {
      return "";
    }
    ChannelPair pair = taken.pair();
    boolean sends = taken.sends();
    int size = taken.size();
    int words = taken.words();
    StreamRequests requests = new StreamRequests(declared);
    RefusalAdvice advice = new RefusalAdvice();
    advice.only(
        "kinds",
        "the arguments of `of`, or the starts in the C table",
        requests.bufferedKinds(),
        kinds::contains,
        Labels::of);
    advice.routes(
        requests.directions(),
        it -> takes.test(new Request(pair, it, size, words)),
        StreamRequests::route);
    advice.wordSizes(declared.wordSizes(), it -> takes.test(new Request(pair, sends, it, words)));
    onChannels(
        advice,
        requests.pairs().stream()
            .filter(it -> takes.test(new Request(it, sends, size, words)))
            .toList());
    advice.lengths(
        requests.nearestLength(1),
        words,
        requests.nearestLength(Long.MAX_VALUE),
        declared.mostWords(),
        it -> takes.test(new Request(pair, sends, size, it)));
    return advice.sentences();
  }

  private void onChannels(RefusalAdvice advice, List<ChannelPair> taken) {
    List<Integer> channels = taken.stream().map(ChannelPair::first).distinct().toList();
    if (declared.pairs().isEmpty() && taken.equals(StreamRequests.pairsAmong(channels))) {
      advice.channels(declared.channels(), channels::contains);
    } else {
      advice.only(
          "pairs of channels",
          "onlyOn, only_on or .pairs",
          new StreamRequests(declared).pairs(),
          taken::contains,
          StreamRules::label);
    }
  }

  private Stream<Request> candidates() {
    StreamRequests requests = new StreamRequests(declared);
    List<Request> all = new ArrayList<>();
    for (int words : new int[] {8, 1, 64, 256}) {
      int length = requests.nearestLength(words);
      for (ChannelPair pair : requests.pairs()) {
        for (boolean sends : requests.directions()) {
          declared.wordSizes().forEach(size -> all.add(new Request(pair, sends, size, length)));
        }
      }
    }
    return all.stream();
  }

  private boolean takes(Kind kind, Request it) {
    int first = it.pair().first();
    int second = it.pair().second();
    List<Step> steps =
        kind == Kind.DUPLEX
            ? List.of(
                new StreamStep.StartDuplex(first, second, it.words(), StreamStep.NO_STALL, false))
            : List.of(
                new StreamStep.StartDoubleBuffer(
                    first, second, it.sends(), it.size(), it.words(), StreamStep.NO_STALL),
                new StreamStep.Queue(it.words()));
    return !isRefused.test(new Scenario(steps, Schedule.FASTEST));
  }
}

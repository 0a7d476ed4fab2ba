package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Words;
import io.github.dmatck.profiles.RefusalProbe;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Asks for single streams, to find which a subject refuses. */
record StreamRefusals(StreamDeclaration declared, Predicate<Scenario> isRefused) {
  /** See {@link RefusalProbe#advice}. */
  String advice() {
    StreamRequests requests = new StreamRequests(declared);
    RefusalProbe<ChannelPair> probe =
        new RefusalProbe<>(
            requests.pairs(),
            requests.directions().stream().map(StreamRequests::route).toList(),
            declared.wordSizes(),
            new RefusalProbe.Bounds(
                Stream.of(8, 1, 64, 256).map(requests::nearestLength).toList(),
                requests.nearestLength(1),
                requests.nearestLength(Long.MAX_VALUE),
                declared.mostWords()));
    Predicate<Kind> doesAtAll = kind -> probe.firstTaken(it -> takes(kind, it)).isPresent();
    List<Kind> kinds = requests.bufferedKinds().stream().filter(doesAtAll).toList();
    if (kinds.isEmpty()) {
      return "";
    }
    probe.only(
        "kinds",
        "the arguments of `of`, or the starts in the C table",
        requests.bufferedKinds(),
        kinds::contains,
        Words::label);
    return probe.advice(
        request -> kinds.stream().allMatch(kind -> takes(kind, request)),
        taken -> onChannels(probe, taken));
  }

  private void onChannels(RefusalProbe<ChannelPair> probe, List<ChannelPair> taken) {
    List<Integer> channels = taken.stream().map(ChannelPair::first).distinct().toList();
    if (declared.pairs().isEmpty() && taken.equals(StreamRequests.pairsAmong(channels))) {
      probe.onlyChannels(declared.channels(), channels);
    } else {
      probe.only(
          "pairs of channels",
          "onlyOn, only_on or .pairs",
          new StreamRequests(declared).pairs(),
          taken::contains,
          StreamRules::label);
    }
  }

  /** A duplex transfer has no use for the route and the word size. */
  private boolean takes(Kind kind, RefusalProbe.Request<ChannelPair> it) {
    int first = it.channels().first();
    int second = it.channels().second();
    boolean sends = it.route() == StreamRequests.route(true);
    List<Step> steps =
        kind == Kind.DUPLEX
            ? List.of(
                new StreamStep.StartDuplex(first, second, it.words(), StreamStep.NO_STALL, false))
            : List.of(
                new StreamStep.StartDoubleBuffer(
                    first, second, sends, it.wordSize(), it.words(), StreamStep.NO_STALL),
                new StreamStep.Queue(it.words()));
    return !isRefused.test(new Scenario(steps, Schedule.FASTEST));
  }
}

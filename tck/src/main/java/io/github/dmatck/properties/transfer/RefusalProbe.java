package io.github.dmatck.properties.transfer;

import io.github.dmatck.properties.Labels;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds which classes of request a subject refuses, by changing one thing at a time. */
record RefusalProbe(TransferDeclaration declared, Predicate<Scenario> isRefused) {
  /** Returns what to declare, or nothing if no declaration describes its refusals. */
  String advice() {
    TransferSpec taken = candidates().filter(this::takes).findFirst().orElse(null);
    if (taken == null) {
      return "";
    }
    int channel = taken.channel();
    TransferSpec.Route route = taken.route();
    int size = taken.wordSize();
    int words = taken.words();
    List<String> limits = new ArrayList<>();
    only(TransferSpec.Route.ordinary(declared), it -> TransferSpec.plain(channel, it, size, words))
        .map(routes -> Labels.of(routes.stream().map(TransferSpec.Route::declared).toList()))
        .ifPresent(it -> limits.add("routes as " + it + " (withRoutes, with_routes or .routes)"));
    only(declared.wordSizes(), it -> TransferSpec.plain(channel, route, it, words))
        .ifPresent(
            it ->
                limits.add(
                    "word sizes as " + it + " (withWordSizes, with_word_sizes or .word_sizes)"));
    only(declared.channels(), it -> TransferSpec.plain(it, route, size, words))
        .ifPresent(
            it -> limits.add("channels as " + it + " (withChannels, with_channels or .channels)"));
    IntPredicate takesLength = it -> takes(TransferSpec.plain(channel, route, size, it));
    int shortest = TransferSpecs.nearestLength(declared, 1);
    int longest = TransferSpecs.nearestLength(declared, TransferChecks.ALWAYS_ACCEPTED_WORDS);
    int least = lastTaken(words, shortest, takesLength);
    int most = lastTaken(words, longest, takesLength);
    if (least != shortest || most != longest) {
      String range = least + " to " + (most == longest ? declared.mostWords() : most);
      limits.add(
          "lengths as "
              + range
              + " words (withLengths, with_lengths or .least_words and .most_words)");
    }
    return limits.isEmpty()
        ? ""
        : "It refuses a whole class of requests. If that is meant, declare its "
            + String.join(", and its ", limits);
  }

  private Stream<TransferSpec> candidates() {
    List<TransferSpec> all = new ArrayList<>();
    for (int words : new int[] {8, 1, 64, 512}) {
      for (int channel : declared.channels()) {
        for (TransferSpec.Route route : TransferSpec.Route.ordinary(declared)) {
          int length = TransferSpecs.nearestLength(declared, words);
          declared
              .wordSizes()
              .forEach(size -> all.add(TransferSpec.plain(channel, route, size, length)));
        }
      }
    }
    return all.stream();
  }

  /** Returns the choices that it takes, unless it takes them all. */
  private <T> Optional<List<T>> only(Collection<T> choices, Function<T, TransferSpec> request) {
    return Optional.of(choices.stream().filter(it -> takes(request.apply(it))).toList())
        .filter(taken -> taken.size() < choices.size());
  }

  /** Bisects between a length that it takes and a bound on either side. */
  private static int lastTaken(int taken, int bound, IntPredicate takes) {
    if (takes.test(bound)) {
      return bound;
    }
    int good = taken;
    int bad = bound;
    while (Math.abs(bad - good) > 1) {
      int middle = (good + bad) / 2;
      if (takes.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private boolean takes(TransferSpec spec) {
    Ownership way = declared.ownerships().iterator().next();
    Step start =
        way == Ownership.SCOPED
            ? new TransferStep.RunScoped(spec, false, 0, false)
            : new TransferStep.Start(spec, way, false, 0);
    return !isRefused.test(new Scenario(List.of(start), Schedule.FASTEST));
  }
}

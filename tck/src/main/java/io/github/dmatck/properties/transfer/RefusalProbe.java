package io.github.dmatck.properties.transfer;

import io.github.dmatck.properties.RefusalAdvice;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.ArrayList;
import java.util.List;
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
    RefusalAdvice advice = new RefusalAdvice();
    advice.routes(
        TransferSpec.Route.ordinary(declared),
        it -> takes(TransferSpec.plain(channel, it, size, words)),
        TransferSpec.Route::declared);
    advice.wordSizes(
        declared.wordSizes(), it -> takes(TransferSpec.plain(channel, route, it, words)));
    advice.channels(declared.channels(), it -> takes(TransferSpec.plain(it, route, size, words)));
    advice.lengths(
        TransferSpecs.nearestLength(declared, 1),
        words,
        TransferSpecs.nearestLength(declared, TransferChecks.ALWAYS_ACCEPTED_WORDS),
        declared.mostWords(),
        it -> takes(TransferSpec.plain(channel, route, size, it)));
    return advice.sentences();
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

  private boolean takes(TransferSpec spec) {
    Ownership way = declared.ownerships().iterator().next();
    Step start =
        way == Ownership.SCOPED
            ? new TransferStep.RunScoped(spec, false, 0, false)
            : new TransferStep.Start(spec, way, false, 0);
    return !isRefused.test(new Scenario(List.of(start), Schedule.FASTEST));
  }
}

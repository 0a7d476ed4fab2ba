package io.github.dmatck.profiles.transfer;

import io.github.dmatck.profiles.RefusalProbe;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Asks for single transfers, to find which a subject refuses. */
record TransferRefusals(TransferDeclaration declared, Predicate<Scenario> isRefused) {
  /** See {@link RefusalProbe#advice}. */
  String advice() {
    RefusalProbe<Integer> probe =
        new RefusalProbe<>(
            declared.channels(),
            TransferSpec.Route.ordinary(declared).stream()
                .map(TransferSpec.Route::declared)
                .toList(),
            declared.wordSizes(),
            new RefusalProbe.Bounds(
                Stream.of(8, 1, 64, 512).map(this::nearest).toList(),
                nearest(1),
                nearest(TransferChecks.ALWAYS_ACCEPTED_WORDS),
                declared.mostWords()));
    return probe.advice(this::takes, taken -> probe.onlyChannels(declared.channels(), taken));
  }

  private int nearest(int words) {
    return TransferSpecs.nearestLength(declared, words);
  }

  private boolean takes(RefusalProbe.Request<Integer> request) {
    TransferSpec.Route route =
        TransferSpec.Route.ordinary(declared).stream()
            .filter(it -> it.declared() == request.route())
            .findAny()
            .orElseThrow();
    TransferSpec spec =
        TransferSpec.plain(request.channels(), route, request.wordSize(), request.words());
    Ownership way = declared.ownerships().iterator().next();
    Step start =
        way == Ownership.SCOPED
            ? new TransferStep.RunScoped(spec, false, 0, false)
            : new TransferStep.Start(spec, way, false, 0);
    return !isRefused.test(new Scenario(List.of(start), Schedule.FASTEST));
  }
}

package io.github.dmatck.properties.transfer;

import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import java.util.List;
import java.util.function.IntFunction;

/** Small scenarios in which a held transfer completes on each instruction of some calls in turn. */
record TransferSweep(TransferDeclaration declared, int words) {
  static final Step POLL = new TransferStep.Poll(0, false);

  /** Returns the sweep in which a transfer completes during the steps. */
  IntFunction<Scenario> during(Step... steps) {
    return Scenarios.sweep(List.of(start(0, true)), TransferSweep::land, steps);
  }

  /** As {@link #during}, once a future has asked for its wake-up in its first poll. */
  IntFunction<Scenario> onceAwaited(int channel, Step... steps) {
    Step start = start(channel, true);
    boolean future = declared.completion() == Completion.FUTURE;
    return Scenarios.sweep(
        future ? List.of(start, POLL) : List.of(start), TransferSweep::land, steps);
  }

  Step start(int channel, boolean stalled) {
    TransferSpec spec =
        new TransferSpec(channel, false, TransferSpec.Route.PORT_TO_MEMORY, 1, words, 0, 0, 0);
    return new TransferStep.Start(spec, TransferSteps.waysWithHandles(declared).get(0), stalled, 0);
  }

  private static Step land(int delay) {
    return new TransferStep.Land(0, delay);
  }
}

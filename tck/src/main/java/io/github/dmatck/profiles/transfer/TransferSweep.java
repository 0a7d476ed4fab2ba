package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.profiles.transfer.TransferSpec.Route.MEMORY_TO_MEMORY;
import static io.github.dmatck.profiles.transfer.TransferSpec.Route.MEMORY_TO_PORT;
import static io.github.dmatck.profiles.transfer.TransferSpec.Route.PORT_TO_MEMORY;

import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Small scenarios in which a held transfer completes on each instruction of some calls in turn. */
record TransferSweep(TransferDeclaration declared, int words) {
  /** Enough for an abort to find some in flight and some left to move. */
  static final int WORDS_TO_CUT_SHORT = 8;

  static final Step POLL = new TransferStep.Poll(0, false);

  /** Returns the sweep in which a transfer completes during the steps. */
  IntFunction<Scenario> during(Step... steps) {
    return Scenarios.sweep(List.of(start(0, true)), TransferSweep::land, steps);
  }

  /** As {@link #during}, once a future has asked for its wake-up in its first poll. */
  IntFunction<Scenario> onceAwaited(Step... steps) {
    return inPair(new int[] {0, 0}, steps);
  }

  /** As {@link #onceAwaited}, on the first channel of a pair whose second the steps use. */
  IntFunction<Scenario> inPair(int[] pair, Step... steps) {
    List<Step> before = new ArrayList<>(List.of(start(pair[0], true)));
    // An allocator gives its channels in one order, so for the other the second is taken first.
    if (ChannelClaims.areChosenBy(declared) && pair[0] > pair[1]) {
      before.add(0, start(pair[1], false));
      before.add(new TransferStep.Wait(1));
    }
    if (declared.completion() == Completion.FUTURE) {
      before.add(POLL);
    }
    return Scenarios.sweep(before, TransferSweep::land, steps);
  }

  /** A copy cannot stall, so it is long instead. */
  Step start(int channel, boolean stalled) {
    TransferSpec.Route route =
        TransferSpec.Route.of(declared, PORT_TO_MEMORY, MEMORY_TO_PORT, MEMORY_TO_MEMORY).get(0);
    boolean copy = route == MEMORY_TO_MEMORY;
    return startOn(channel, route, stalled && copy ? TransferSpecs.LONGEST : words, stalled);
  }

  /** Returns the sweeps in which a transfer completes as another one meets a bus error. */
  List<IntFunction<Scenario>> besideBusErrors() {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    for (TransferSpec.Route route : TransferSpec.Route.faulting(declared)) {
      for (int[] pair : channelPairs().subList(0, Math.min(2, channelPairs().size()))) {
        Step faulting = startOn(pair[1], route, words, false);
        sweeps.add(inPair(pair, faulting, new TransferStep.Wait(1), new TransferStep.Wait(0)));
      }
    }
    return sweeps;
  }

  /** Returns adjacent channels and distant ones. A handler may visit them in either order. */
  List<int[]> channelPairs() {
    List<Integer> all = List.copyOf(declared.channels());
    int last = all.size() - 1;
    return Stream.of(List.of(0, 1), List.of(1, 0), List.of(last, last / 2), List.of(last / 2, last))
        .filter(pair -> last > 0)
        .distinct()
        .map(pair -> new int[] {all.get(pair.get(0)), all.get(pair.get(1))})
        .toList();
  }

  private Step startOn(int channel, TransferSpec.Route route, int length, boolean stalled) {
    int size = declared.wordSizes().iterator().next();
    TransferSpec spec =
        TransferSpec.plain(channel, route, size, TransferSpecs.nearestLength(declared, length));
    return new TransferStep.Start(spec, TransferSteps.waysWithHandles(declared).get(0), stalled, 0);
  }

  private static Step land(int delay) {
    return new TransferStep.Land(0, delay);
  }
}

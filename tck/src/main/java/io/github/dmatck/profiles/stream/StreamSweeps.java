package io.github.dmatck.profiles.stream;

import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Small scenarios in which a buffer's last word is stalled until the call under test. */
final class StreamSweeps {
  private static final Step SWAP = new StreamStep.Swap();

  /** The queued buffer can then start and end between two looks at the channels. */
  private static final Step OUTLASTS_A_BUFFER = new StreamStep.Preempt(8);

  /** Long enough for a channel to end, and so for all of a handler to run. */
  private static final int UNTIL_AN_END = 24;

  private final StreamDeclaration declared;
  private final StreamRequests requests;
  private final ChannelPair pair;
  private final int words;
  private final Step queue;

  StreamSweeps(StreamDeclaration declared) {
    this.declared = declared;
    requests = new StreamRequests(declared);
    pair = requests.pairs().get(0);
    words = requests.nearestLength(2);
    queue = new StreamStep.Queue(words);
  }

  /** In each direction, and with each channel as the one that ends. */
  List<IntFunction<Scenario>> whileQueueing() {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    for (boolean sends : requests.directions()) {
      sweeps.add(during(queue, start(sends, 1)));
      sweeps.add(during(queue, start(sends, 2), queue, SWAP));
    }
    sweeps.add(during(queue, start(true, 1), OUTLASTS_A_BUFFER));
    sweeps.add(during(queue, start(false, 2), queue, SWAP, OUTLASTS_A_BUFFER));
    return sweeps;
  }

  /** The queued buffer ends while a handler serves the one before it. */
  List<IntFunction<Scenario>> whileBuffersEndTogether() {
    Step handler = new StreamStep.Pass(UNTIL_AN_END);
    return Stream.of(List.of(start(true, 1), queue), List.of(start(false, 2), queue, queue))
        .map(before -> Scenarios.sweep(before, StreamRules.EndTogether::new, handler))
        .toList();
  }

  /** Receive ends while a handler serves transmit, and during a look at the two. */
  List<IntFunction<Scenario>> whileExchanging() {
    Step handler = new StreamStep.Pass(UNTIL_AN_END);
    return List.of(
        Scenarios.sweep(List.of(), StreamRules.EndTogether::new, duplex(), handler),
        during(new StreamStep.Poll(false), duplex()));
  }

  List<IntFunction<Scenario>> whileStopping() {
    // It is still running when the call ends, if it was started during it.
    Step longBuffer = new StreamStep.Queue(requests.nearestLength(64));
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    for (Operation operation : List.of(Operation.ABORT, Operation.CLOSE)) {
      Step stop = operation == Operation.ABORT ? new StreamStep.Abort() : new StreamStep.Drop();
      boolean offered = declared.operations().contains(operation);
      if (offered && declared.kinds().contains(StreamDeclaration.Kind.DOUBLE_BUFFER)) {
        sweeps.add(during(stop, start(false, 1), longBuffer));
        sweeps.add(during(stop, start(false, 2), queue, longBuffer));
      }
      if (offered && declared.kinds().contains(StreamDeclaration.Kind.DUPLEX)) {
        sweeps.add(during(stop, duplex()));
      }
    }
    return sweeps;
  }

  /** A block of an endless stream ends on each instruction of a stop, with and without a next. */
  List<IntFunction<Scenario>> whileBlocksEnd() {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    if (declared.operations().contains(Operation.ABORT)) {
      sweeps.add(during(new StreamStep.Abort(), start(true, 1)));
      sweeps.add(during(new StreamStep.Abort(), start(true, 1), queue));
    }
    return sweeps;
  }

  private static IntFunction<Scenario> during(Step call, Step... before) {
    return Scenarios.sweep(List.of(before), StreamStep.Land::new, call);
  }

  /**
   * Stalls the last word of the first {@code buffers} buffers. It goes the other way if it must.
   */
  private Step start(boolean ratherSends, int buffers) {
    boolean sends = requests.directions().contains(ratherSends) == ratherSends;
    int size = declared.wordSizes().get(0);
    return new StreamStep.StartDoubleBuffer(
        pair.first(), pair.second(), sends, size, words, buffers * words - 1);
  }

  private Step duplex() {
    return new StreamStep.StartDuplex(pair.first(), pair.second(), words, words - 1, false);
  }
}

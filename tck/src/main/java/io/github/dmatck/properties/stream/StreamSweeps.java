package io.github.dmatck.properties.stream;

import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Small scenarios in which a buffer's last word is stalled until the call under test. */
record StreamSweeps(StreamDeclaration declared) {
  private static final int WORDS = 2;
  private static final Step QUEUE = new StreamStep.Queue(WORDS);
  private static final Step SWAP = new StreamStep.Swap();

  /** Long enough to be still running when the call ends, if it was started during it. */
  private static final Step LONG_BUFFER = new StreamStep.Queue(64);

  /** The queued buffer can then start and end between two looks at the channels. */
  private static final Step OUTLASTS_A_BUFFER = new StreamStep.Preempt(8);

  /** Long enough for a channel to end, and so for all of a handler to run. */
  private static final Step HANDLER = new StreamStep.Pass(24);

  /** In each direction, and with each channel as the one that ends. */
  List<IntFunction<Scenario>> whileQueueing() {
    return List.of(
        during(QUEUE, start(true, 1)),
        during(QUEUE, start(true, 2), QUEUE, SWAP),
        during(QUEUE, start(false, 1)),
        during(QUEUE, start(false, 2), QUEUE, SWAP),
        during(QUEUE, start(true, 1), OUTLASTS_A_BUFFER),
        during(QUEUE, start(false, 2), QUEUE, SWAP, OUTLASTS_A_BUFFER));
  }

  /** The queued buffer ends while a handler serves the one before it. */
  List<IntFunction<Scenario>> whileBuffersEndTogether() {
    return List.of(
        Scenarios.sweep(List.of(start(true, 1), QUEUE), StreamStep.EndTogether::new, HANDLER),
        Scenarios.sweep(
            List.of(start(false, 2), QUEUE, QUEUE), StreamStep.EndTogether::new, HANDLER));
  }

  /** Receive ends during start, while a handler serves transmit, and during a look at the two. */
  List<IntFunction<Scenario>> whileExchanging() {
    ChannelPair pair = pair();
    Step start = new StreamStep.StartDuplex(pair.first(), pair.second(), WORDS, WORDS - 1, false);
    return List.of(
        Scenarios.sweep(List.of(), StreamStep.EndTogether::new, start, HANDLER),
        during(new StreamStep.Poll(false), start));
  }

  List<IntFunction<Scenario>> whileStopping() {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    for (Operation operation : List.of(Operation.ABORT, Operation.CLOSE)) {
      Step stop = operation == Operation.ABORT ? new StreamStep.Abort() : new StreamStep.Drop();
      boolean offered = declared.operations().contains(operation);
      if (offered && declared.kinds().contains(StreamDeclaration.Kind.DOUBLE_BUFFER)) {
        sweeps.add(during(stop, start(false, 1), LONG_BUFFER));
        sweeps.add(during(stop, start(false, 2), QUEUE, LONG_BUFFER));
      }
      if (offered && declared.kinds().contains(StreamDeclaration.Kind.DUPLEX)) {
        Step start =
            new StreamStep.StartDuplex(pair().first(), pair().second(), WORDS, WORDS - 1, false);
        sweeps.add(during(stop, start));
      }
    }
    return sweeps;
  }

  private static IntFunction<Scenario> during(Step call, Step... before) {
    return Scenarios.sweep(List.of(before), StreamStep.Land::new, call);
  }

  /** Stalls the last word of the stream's first {@code buffers} buffers. */
  private Step start(boolean sends, int buffers) {
    int size = declared.wordSizes().get(0);
    return new StreamStep.StartDoubleBuffer(
        pair().first(), pair().second(), sends, size, WORDS, buffers * WORDS - 1);
  }

  private ChannelPair pair() {
    return declared.pairs().isEmpty() ? new ChannelPair(0, 1) : declared.pairs().get(0);
  }
}

package io.github.dmatck.properties.stream;

import io.github.dmatck.properties.stream.StreamStep.Abort;
import io.github.dmatck.properties.stream.StreamStep.Drop;
import io.github.dmatck.properties.stream.StreamStep.Land;
import io.github.dmatck.properties.stream.StreamStep.Preempt;
import io.github.dmatck.properties.stream.StreamStep.Queue;
import io.github.dmatck.properties.stream.StreamStep.StartDoubleBuffer;
import io.github.dmatck.properties.stream.StreamStep.StartDuplex;
import io.github.dmatck.properties.stream.StreamStep.Swap;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Small scenarios in which a buffer's last word is stalled until the call under test. */
final class StreamSweeps {
  private static final int WORDS = 2;

  /** Long enough to be still running when the call ends, if it was started during it. */
  private static final Queue LONG_BUFFER = new Queue(64);

  /** The queued buffer can then start and end between two looks at the channels. */
  private static final Preempt OUTLASTS_A_BUFFER = new Preempt(8);

  private final StreamDeclaration declared;
  private final ChannelPair pair;
  private final List<IntFunction<Scenario>> families = new ArrayList<>();

  private StreamSweeps(StreamDeclaration declared) {
    this.declared = declared;
    pair = declared.pairs().isEmpty() ? new ChannelPair(0, 1) : declared.pairs().get(0);
  }

  static List<IntFunction<Scenario>> of(StreamDeclaration declared, Rule rule) {
    StreamSweeps sweeps = new StreamSweeps(declared);
    if (rule == Rule.STREAM_1 || rule == Rule.STREAM_2) {
      sweeps.addQueueing();
    } else if (rule == Rule.STREAM_4) {
      sweeps.addStopping(Operation.ABORT, new Abort());
      sweeps.addStopping(Operation.CLOSE, new Drop());
    }
    return sweeps.families;
  }

  /** In each direction, and with each channel as the one that ends. */
  private void addQueueing() {
    Queue queue = new Queue(WORDS);
    for (boolean sends : new boolean[] {true, false}) {
      add(List.of(start(sends, 1)), queue);
      add(List.of(start(sends, 2), queue, new Swap()), queue);
    }
    add(List.of(start(true, 1), OUTLASTS_A_BUFFER), queue);
    add(List.of(start(false, 2), queue, new Swap(), OUTLASTS_A_BUFFER), queue);
  }

  private void addStopping(Operation operation, Step stop) {
    if (!declared.operations().contains(operation)) {
      return;
    }
    if (declared.kinds().contains(Kind.DOUBLE_BUFFER)) {
      add(List.of(start(false, 1), LONG_BUFFER), stop);
      add(List.of(start(false, 2), new Queue(WORDS), LONG_BUFFER), stop);
    }
    if (declared.kinds().contains(Kind.DUPLEX)) {
      add(List.of(new StartDuplex(pair.first(), pair.second(), WORDS, WORDS - 1, false)), stop);
    }
  }

  /** Stalls the last word of the stream's first {@code buffers} buffers. */
  private Step start(boolean sends, int buffers) {
    int size = declared.wordSizes().get(0);
    return new StartDoubleBuffer(
        pair.first(), pair.second(), sends, size, WORDS, buffers * WORDS - 1);
  }

  private void add(List<Step> opening, Step underTest) {
    families.add(
        delay -> {
          List<Step> steps = new ArrayList<>(opening);
          steps.add(new Land(delay));
          steps.add(underTest);
          return new Scenario(steps, Schedule.FASTEST);
        });
  }
}

package io.github.dmatck.properties.stream;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.hardware.peripherals.Spi;
import io.github.dmatck.properties.stream.StreamStep.Abort;
import io.github.dmatck.properties.stream.StreamStep.Drop;
import io.github.dmatck.properties.stream.StreamStep.Finish;
import io.github.dmatck.properties.stream.StreamStep.Land;
import io.github.dmatck.properties.stream.StreamStep.Pass;
import io.github.dmatck.properties.stream.StreamStep.Poll;
import io.github.dmatck.properties.stream.StreamStep.Queue;
import io.github.dmatck.properties.stream.StreamStep.StartDoubleBuffer;
import io.github.dmatck.properties.stream.StreamStep.StartDuplex;
import io.github.dmatck.properties.stream.StreamStep.Swap;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates the random scenarios of the STREAM rules. */
final class StreamScenarios {
  private static final int MOST_STEPS = 6;
  private static final int LONGEST_BUFFER = 12;
  private static final int LONGEST_DUPLEX = 2 * Spi.DEPTH + 2;
  private static final int LONGEST_PASS = 2000;
  private static final int LONGEST_DELAY = 300;

  private final StreamDeclaration declared;

  StreamScenarios(StreamDeclaration declared) {
    this.declared = declared;
  }

  Arbitrary<Scenario> forRule(Rule rule) {
    List<Arbitrary<Step>> opening =
        switch (rule) {
          case STREAM_1, STREAM_2 -> List.of(doubleBuffer(), progress(), queue());
          case STREAM_3 -> List.of(duplex());
          default -> List.of(anyStart(), queue(), progress(), endOrQueue());
        };
    return Scenarios.of(Schedules.any(), opening, anyStep(), MOST_STEPS);
  }

  private Arbitrary<Step> anyStep() {
    return Draw.oneOf(
        List.of(
            weight(6, queue()),
            weight(3, Arbitraries.just(new Swap())),
            weight(4, progress()),
            weight(3, end()),
            weight(3, anyStart())));
  }

  private Arbitrary<Step> endOrQueue() {
    return Draw.oneOf(List.of(weight(2, end()), weight(1, queue())));
  }

  private static Arbitrary<Step> end() {
    return Arbitraries.of(new Finish(), new Abort(), new Drop());
  }

  /** Moves the stream on by a varying amount, and often not at all. */
  private static Arbitrary<Step> progress() {
    return Draw.oneOf(
        List.of(
            weight(3, Draw.oftenZero(20, LONGEST_PASS).map(Pass::new)),
            weight(2, Draw.chance(40).map(Poll::new)),
            weight(1, Draw.anyMagnitude(0, LONGEST_DELAY).map(Land::new))));
  }

  private static Arbitrary<Step> queue() {
    return Draw.anyMagnitude(1, LONGEST_BUFFER).map(Queue::new);
  }

  private Arbitrary<Step> anyStart() {
    return Draw.oneOf(
        declared.kinds().stream()
            .map(kind -> kind == Kind.DUPLEX ? weight(1, duplex()) : weight(2, doubleBuffer()))
            .toList());
  }

  private Arbitrary<Step> doubleBuffer() {
    return Combinators.combine(
            pairs(),
            Draw.chance(50),
            Arbitraries.of(declared.wordSizes()),
            Draw.anyMagnitude(1, LONGEST_BUFFER),
            stalls())
        .as(
            (pair, sends, size, words, stall) ->
                new StartDoubleBuffer(pair.first(), pair.second(), sends, size, words, stall));
  }

  private Arbitrary<Step> duplex() {
    return Combinators.combine(
            pairs(), Draw.anyMagnitude(1, LONGEST_DUPLEX), stalls(), Draw.chance(40))
        .as(
            (pair, bytes, stall, preempted) ->
                new StartDuplex(pair.first(), pair.second(), bytes, stall, preempted));
  }

  private static Arbitrary<Integer> stalls() {
    return Draw.oftenZero(50, LONGEST_BUFFER).map(words -> words + StreamStep.NO_STALL);
  }

  /** Often the lowest channels, so that a stream meets what an earlier one left in them. */
  private Arbitrary<ChannelPair> pairs() {
    if (!declared.pairs().isEmpty()) {
      return Arbitraries.of(declared.pairs());
    }
    int last = DmaRegisters.CHANNELS - 1;
    return Combinators.combine(Draw.anyMagnitude(0, last), Draw.anyMagnitude(0, last - 1))
        .as((first, other) -> new ChannelPair(first, other < first ? other : other + 1));
  }
}

package io.github.dmatck.profiles.stream;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.blocks.ports.SpiPort;
import io.github.dmatck.profiles.stream.StreamStep.Abort;
import io.github.dmatck.profiles.stream.StreamStep.Drop;
import io.github.dmatck.profiles.stream.StreamStep.Finish;
import io.github.dmatck.profiles.stream.StreamStep.Land;
import io.github.dmatck.profiles.stream.StreamStep.Pass;
import io.github.dmatck.profiles.stream.StreamStep.Poll;
import io.github.dmatck.profiles.stream.StreamStep.Preempt;
import io.github.dmatck.profiles.stream.StreamStep.Queue;
import io.github.dmatck.profiles.stream.StreamStep.QueueAgain;
import io.github.dmatck.profiles.stream.StreamStep.StartDoubleBuffer;
import io.github.dmatck.profiles.stream.StreamStep.StartDuplex;
import io.github.dmatck.profiles.stream.StreamStep.Swap;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ChannelPair;
import io.github.dmatck.spi.StreamDeclaration;
import io.github.dmatck.spi.StreamDeclaration.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates steps, in the ways that a subject has declared. */
final class StreamSteps {
  private static final int MOST_STEPS = 6;
  private static final int LONGEST_BUFFER = 12;
  private static final int LONGEST_DUPLEX = 2 * SpiPort.DEPTH + 2;
  private static final int LONGEST_PASS = 2000;
  private static final int LONGEST_DELAY = 300;
  private static final int MANY_BUFFERS = 17;

  private final StreamDeclaration declared;
  private final StreamRequests requests;
  private final Arbitrary<Integer> shortLength;
  private final Arbitrary<Integer> duplexLength;

  /** About the powers of two from 32 up, at which a narrow count or a chunk runs out. */
  private final Arbitrary<Integer> longLength;

  StreamSteps(StreamDeclaration declared) {
    this(declared, Lengths.USUAL);
  }

  /** Only a duplex transfer can do without the DMA, so the tendency is for those. */
  StreamSteps(StreamDeclaration declared, Lengths tendency) {
    this.declared = declared;
    requests = new StreamRequests(declared);
    int least = requests.nearestLength(1);
    shortLength = Draw.anyMagnitude(least, nthLength(LONGEST_BUFFER));
    int usual = nthLength(LONGEST_DUPLEX);
    ToIntFunction<Random> bytes =
        tendency.of(random -> least + Draw.magnitude(random, usual - least), StreamState.LONGEST);
    duplexLength =
        Draw.number(
            least,
            Math.max(usual, requests.nearestLength(StreamState.LONGEST)),
            random -> requests.nearestLength(bytes.applyAsInt(random)));
    longLength =
        Draw.number(
            least,
            requests.nearestLength(Long.MAX_VALUE),
            random -> requests.nearestLength((32L << random.nextInt(8)) - 1 + random.nextInt(4)));
  }

  /** Counts the lengths from the least that the subject takes. */
  private int nthLength(int nth) {
    return requests.nearestLength(declared.leastWords() - 1 + nth);
  }

  Arbitrary<Scenario> queueing() {
    // Enough for a driver's small ring of descriptors to wrap.
    List<Arbitrary<Step>> many = new ArrayList<>(List.of(doubleBuffer(shortLength)));
    many.addAll(Collections.nCopies(MANY_BUFFERS, queue()));
    List<Arbitrary<Step>> large = List.of(doubleBuffer(longLength), longLength.map(Queue::new));
    return Draw.oneOf(
        weight(92, after(List.of(doubleBuffer(shortLength), progress(), queue()))),
        weight(4, after(many)),
        weight(4, Scenarios.exactly(Schedules.fastest(), large)));
  }

  /** The caller may let the stream run dry before it queues, and then stop it at any time. */
  Arbitrary<Scenario> lateCallers() {
    int dry =
        Math.min(
            Require.LONGEST_PAUSE, 4 * nthLength(LONGEST_BUFFER) * StreamRequests.ENDLESS_PERIOD);
    Arbitrary<Step> delay = Draw.uniform(0, dry).map(Pass::new);
    return after(
        List.of(doubleBuffer(shortLength), delay, queue(), delay, Draw.either(queue(), end())));
  }

  Arbitrary<Scenario> exchanges() {
    return Draw.oneOf(
        weight(95, after(List.of(duplex(duplexLength)))),
        weight(5, Scenarios.exactly(Schedules.fastest(), List.of(duplex(longLength)))));
  }

  Arbitrary<Scenario> endings() {
    Arbitrary<Step> last = Draw.oneOf(weight(2, end()), weight(1, queue()));
    return Draw.oneOf(
        weight(3, after(List.of(anyStart(), queue(), progress(), last))),
        weight(1, after(List.of(anyStart(), queue(), progress(), abort(), startAgain(), queue()))));
  }

  Arbitrary<Scenario> exchangesAfterAbort() {
    return after(List.of(duplex(duplexLength), progress(), abort(), startAgain()));
  }

  Arbitrary<Scenario> rings() {
    List<Integer> all = requests.ringLengths();
    List<Integer> lengths =
        all.stream().filter(it -> it <= Math.max(StreamState.LONGEST, all.get(0))).toList();
    Arbitrary<Step> start =
        Combinators.combine(
                pairs(),
                Arbitraries.of(declared.wordSizes()),
                Draw.among(lengths),
                Draw.oftenZero(85, 3))
            .as(
                (pair, size, words, skew) ->
                    new RingStep.StartRing(pair.first(), pair.second(), size, words, skew));
    Arbitrary<Step> fill =
        Combinators.combine(
                Draw.either(Draw.uniform(1, 16), Draw.uniform(12, 40)), Draw.oftenZero(30, 16))
            .as(RingStep.Fill::new);
    Arbitrary<Step> read =
        Combinators.combine(Draw.uniform(1, 20), Draw.oftenZero(60, Preempt.LONGEST))
            .as(RingStep.ReadRing::new);
    return Scenarios.of(
        lengths.get(0) > StreamState.LONGEST ? Schedules.fastest() : Schedules.any(),
        List.of(start, fill, read),
        Draw.either(fill, read),
        MOST_STEPS);
  }

  private static Arbitrary<Step> abort() {
    return Arbitraries.just(new Abort());
  }

  private Arbitrary<Step> startAgain() {
    return Combinators.combine(shortLength, Draw.chance(50)).as(StreamRules.StartAgain::new);
  }

  private Arbitrary<Scenario> after(List<Arbitrary<Step>> steps) {
    boolean allLong = nthLength(LONGEST_DUPLEX) > StreamState.LONGEST;
    return Scenarios.of(
        allLong ? Schedules.fastest() : Schedules.any(), steps, anyStep(), MOST_STEPS);
  }

  private Arbitrary<Step> anyStep() {
    return Draw.oneOf(
        weight(6, queue()),
        weight(2, Arbitraries.just(new QueueAgain())),
        weight(3, Arbitraries.just(new Swap())),
        weight(4, progress()),
        weight(3, end()),
        weight(2, anyStart()),
        weight(1, startAgain()));
  }

  private Arbitrary<Step> end() {
    return Arbitraries.of(new Finish(), new Abort(), new Drop());
  }

  /** Moves the stream on by a varying amount, and often not at all. */
  private Arbitrary<Step> progress() {
    return Draw.oneOf(
        weight(3, Draw.oftenZero(20, LONGEST_PASS).map(Pass::new)),
        weight(2, Draw.chance(40).map(Poll::new)),
        weight(2, Draw.anyMagnitude(1, Preempt.LONGEST).map(Preempt::new)),
        weight(1, Draw.anyMagnitude(0, LONGEST_DELAY).map(Land::new)));
  }

  private Arbitrary<Step> queue() {
    return shortLength.map(Queue::new);
  }

  private Arbitrary<Step> anyStart() {
    return Draw.oneOf(
        requests.bufferedKinds().stream()
            .map(
                kind ->
                    kind == Kind.DUPLEX
                        ? weight(1, duplex(duplexLength))
                        : weight(2, doubleBuffer(shortLength)))
            .toList());
  }

  private Arbitrary<Step> doubleBuffer(Arbitrary<Integer> lengths) {
    return Combinators.combine(
            pairs(),
            Draw.among(requests.directions()),
            Arbitraries.of(declared.wordSizes()),
            lengths,
            stalls())
        .as(
            (pair, sends, size, words, stall) ->
                new StartDoubleBuffer(pair.first(), pair.second(), sends, size, words, stall));
  }

  private Arbitrary<Step> duplex(Arbitrary<Integer> lengths) {
    return Combinators.combine(pairs(), lengths, stalls(), Draw.chance(40))
        .as(
            (pair, bytes, stall, preempted) ->
                new StartDuplex(pair.first(), pair.second(), bytes, stall, preempted));
  }

  private Arbitrary<Integer> stalls() {
    int least = requests.nearestLength(1);
    return Draw.oftenZero(50, LONGEST_BUFFER)
        .map(nth -> nth == 0 ? StreamStep.NO_STALL : least + nth - 2);
  }

  /** Often the lowest channels, so that a stream meets what an earlier one left in them. */
  private Arbitrary<ChannelPair> pairs() {
    if (!declared.pairs().isEmpty()) {
      return Arbitraries.of(declared.pairs());
    }
    List<Integer> channels = List.copyOf(declared.channels());
    int last = channels.size() - 1;
    return Combinators.combine(Draw.anyMagnitude(0, last), Draw.anyMagnitude(0, last - 1))
        .as(
            (first, other) ->
                new ChannelPair(
                    channels.get(first), channels.get(other < first ? other : other + 1)));
  }
}

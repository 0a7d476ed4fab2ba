package io.github.dmatck.profiles.transfer;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.profiles.transfer.TransferSpec.Route;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates the transfers to ask a subject for. */
final class TransferSpecs {
  static final int LONGEST = 600;
  static final int LONGEST_SURPLUS = 9;
  static final int LONGEST_ON_FREE_BUS = (1 << 16) + 2;

  private static final int USUAL_LONGEST = 64;
  private static final int LARGEST_POWER = 16;

  private final TransferDeclaration declared;
  private final Lengths tendency;

  TransferSpecs(TransferDeclaration declared, Lengths tendency) {
    this.declared = declared;
    this.tendency = tendency;
  }

  /** Takes the previous transfer's channel with the given chance in percent. */
  Arbitrary<TransferSpec> ordinary(int sameChannel) {
    int least = nearestLength(declared, 1);
    ToIntFunction<Random> usual =
        random ->
            least + Draw.magnitude(random, (random.nextInt(20) == 0 ? LONGEST : USUAL_LONGEST) - 1);
    return aligned(sameChannel, lengths(LONGEST, tendency.of(usual, LONGEST)));
  }

  /** Asks for one of two channels, so that transfers at the same time get adjacent ones. */
  Arbitrary<TransferSpec> crowded() {
    return ordinary(0)
        .map(
            spec ->
                new TransferSpec(
                    spec.channel() % 2 * (Require.CHANNELS - Transfers.MOST_HELD),
                    false,
                    spec.route(),
                    spec.wordSize(),
                    spec.words(),
                    spec.surplus(),
                    spec.sourceSkew(),
                    spec.destinationSkew()));
  }

  Arbitrary<TransferSpec> empty() {
    return aligned(50, Arbitraries.just(0));
  }

  /** Lengths about the powers of two at which a narrow count overflows. */
  Arbitrary<TransferSpec> large() {
    return aligned(
        0,
        lengths(
            LONGEST_ON_FREE_BUS,
            random -> {
              int power = random.nextBoolean() ? LARGEST_POWER : 8 + random.nextInt(8);
              return (1 << power) - 1 + random.nextInt(4);
            }));
  }

  /** Lengths at the usual sizes of a chunk or a bounce buffer, 64 to 512, and one either side. */
  Arbitrary<TransferSpec> round() {
    return aligned(
        0,
        lengths(LONGEST, random -> (USUAL_LONGEST << random.nextInt(4)) - 1 + random.nextInt(3)));
  }

  /** One side gives a bus error. */
  Arbitrary<TransferSpec> faulting() {
    return Combinators.combine(ordinary(20), Arbitraries.of(Route.faulting(declared)))
        .as(
            (spec, route) ->
                new TransferSpec(
                    spec.channel(),
                    spec.sameChannel(),
                    route,
                    spec.wordSize(),
                    spec.words(),
                    0,
                    0,
                    0));
  }

  /** Mostly what the chip cannot move. */
  Arbitrary<TransferSpec> anyWordSizeAndAlignment() {
    List<Integer> sizes =
        takesAnyWordSize(declared)
            ? List.of(2, 4, 3, 8)
            : declared.wordSizes().stream().filter(size -> size > 1).toList();
    return Combinators.combine(
            ordinary(20), Arbitraries.of(sizes), Draw.oftenZero(30, 3), Draw.oftenZero(30, 3))
        .as(
            (spec, size, sourceSkew, destinationSkew) ->
                new TransferSpec(
                    spec.channel(),
                    spec.sameChannel(),
                    spec.route(),
                    size,
                    spec.words(),
                    0,
                    sourceSkew,
                    destinationSkew));
  }

  private Arbitrary<TransferSpec> aligned(int sameChannel, Arbitrary<Integer> lengths) {
    return Combinators.combine(
            Draw.among(List.copyOf(declared.channels())),
            Draw.chance(sameChannel),
            Arbitraries.of(Route.ordinary(declared)),
            Arbitraries.of(List.copyOf(declared.wordSizes())),
            lengths,
            surpluses(),
            Draw.uniform(0, 3),
            Draw.uniform(0, 3))
        .as(
            (channel, same, route, size, words, surplus, from, to) ->
                new TransferSpec(
                    channel,
                    same,
                    route,
                    size,
                    words,
                    room(words, surplus),
                    from & -size,
                    to & -size));
  }

  /** What falls outside the declared lengths goes to their bounds, which are worth trying. */
  private Arbitrary<Integer> lengths(int longest, ToIntFunction<Random> distribution) {
    int least = nearestLength(declared, 1);
    int most = nearestLength(declared, longest);
    return Draw.number(
        least, most, random -> Math.max(least, Math.min(most, distribution.applyAsInt(random))));
  }

  private int room(int words, int surplus) {
    return words + Math.abs(surplus) <= declared.mostWords() ? surplus : 0;
  }

  /** Returns the declared length that is nearest to one. */
  static int nearestLength(TransferDeclaration declared, int words) {
    long nearest = Math.max(declared.leastWords(), Math.min(declared.mostWords(), words));
    return (int) Math.min(nearest, LONGEST_ON_FREE_BUS);
  }

  /** An API with only some of the chip's word sizes has no way to be told of a bad one. */
  static boolean takesAnyWordSize(TransferDeclaration declared) {
    return declared.wordSizes().size() == 3;
  }

  private Arbitrary<Integer> surpluses() {
    if (declared.unequalLengths() == UnequalLengths.ONE_COUNT) {
      return Arbitraries.just(0);
    }
    return Draw.number(
        -LONGEST_SURPLUS,
        LONGEST_SURPLUS,
        random ->
            random.nextBoolean()
                ? 0
                : Draw.magnitude(random, LONGEST_SURPLUS) * (random.nextBoolean() ? 1 : -1));
  }
}

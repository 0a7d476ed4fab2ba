package io.github.dmatck.generation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Tuple;

/**
 * Arbitraries whose generators can run on any thread. jqwik's own {@code oneOf} and {@code flatMap}
 * consult a store that all threads share, without a lock, each time that they generate.
 */
public final class Draw {
  private Draw() {}

  /** An alternative, and how often to take it. */
  public record Weighted<T>(int weight, Arbitrary<? extends T> arbitrary) {}

  public static <T> Weighted<T> weight(int weight, Arbitrary<? extends T> arbitrary) {
    return new Weighted<>(weight, arbitrary);
  }

  /** Takes each of the alternatives equally often. */
  @SafeVarargs
  public static <T> Arbitrary<T> either(Arbitrary<? extends T>... alternatives) {
    List<Weighted<T>> even = new ArrayList<>();
    for (Arbitrary<? extends T> alternative : alternatives) {
      even.add(weight(1, alternative));
    }
    return oneOf(even);
  }

  /** Takes the alternative for each of some choices equally often. */
  public static <C, T> Arbitrary<T> fromEither(List<C> choices, Function<C, Arbitrary<T>> of) {
    return oneOf(choices.stream().map(of).map(it -> weight(1, it)).toList());
  }

  @SafeVarargs
  public static <T> Arbitrary<T> oneOf(Weighted<T>... alternatives) {
    return oneOf(List.of(alternatives));
  }

  /** Takes one of the alternatives, and shrinks within it. */
  public static <T> Arbitrary<T> oneOf(List<Weighted<T>> alternatives) {
    int total = alternatives.stream().mapToInt(Weighted::weight).sum();
    return Arbitraries.fromGeneratorWithSize(
        size -> {
          List<RandomGenerator<T>> generators =
              alternatives.stream()
                  .map(each -> each.arbitrary().generator(size).<T>map(value -> value))
                  .toList();
          return random -> {
            int index = 0;
            for (int left = random.nextInt(total); left >= alternatives.get(index).weight(); ) {
              left -= alternatives.get(index++).weight();
            }
            return generators.get(index).next(random);
          };
        });
  }

  /** Draws as {@code distribution} does, and shrinks towards 0 or the bound nearest to it. */
  public static Arbitrary<Integer> number(int min, int max, ToIntFunction<Random> distribution) {
    return Arbitraries.integers()
        .between(min, max)
        .withDistribution(
            (size, low, high, centre) ->
                random -> BigInteger.valueOf(distribution.applyAsInt(random)));
  }

  public static Arbitrary<Integer> uniform(int min, int max) {
    return number(min, max, random -> min + random.nextInt(max - min + 1));
  }

  /** Gives each order of magnitude the same chance. */
  public static Arbitrary<Integer> anyMagnitude(int min, int max) {
    return number(min, max, random -> min + magnitude(random, max - min));
  }

  /** Is 0 with the given chance in percent, and otherwise of any magnitude. */
  public static Arbitrary<Integer> oftenZero(int percent, int max) {
    return number(0, max, random -> random.nextInt(100) < percent ? 0 : magnitude(random, max));
  }

  /** Is true with the given chance in percent, and shrinks to false. */
  public static Arbitrary<Boolean> chance(int percent) {
    return Arbitraries.frequency(Tuple.of(100 - percent, false), Tuple.of(percent, true));
  }

  /** Returns 0 to {@code max}, each number of bits equally likely. */
  public static int magnitude(Random random, int max) {
    int bits = random.nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(max) + 1);
    int low = bits == 0 ? 0 : 1 << (bits - 1);
    int high = bits == 0 ? 0 : (int) Math.min(max, (1L << bits) - 1);
    return low + random.nextInt(high - low + 1);
  }

  /** Takes each equally often, and shrinks towards the first. */
  public static <T> Arbitrary<T> among(List<T> choices) {
    return uniform(0, choices.size() - 1).map(choices::get);
  }
}

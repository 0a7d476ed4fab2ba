package io.github.dmatck.program;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.generation.Generators;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import org.jspecify.annotations.Nullable;

/**
 * The timings of a whole program after the usual one: the slowest, then those that a seed draws.
 */
final class Timings implements Supplier<Shrinkable<Timing>> {
  private static final int ALL_EDGE_CASES = 1000;

  private final Random random;
  private @Nullable RandomGenerator<Timing> drawn;

  Timings(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  @Override
  public Shrinkable<Timing> get() {
    if (drawn != null) {
      return drawn.next(random);
    }
    drawn = Generators.of(Timings::any);
    return Generators.inSession(
        () ->
            any().edgeCases(ALL_EDGE_CASES).suppliers().stream()
                .map(Supplier::get)
                .filter(it -> it.value().equals(Timing.SLOWEST))
                .findFirst()
                .orElseThrow());
  }

  /** Short delays are likelier than long ones, and each shrinks to the usual. */
  private static Arbitrary<Timing> any() {
    Timing slowest = Timing.SLOWEST;
    return Combinators.combine(
            Arbitraries.integers().between(0, slowest.issueGap()),
            Arbitraries.integers().between(0, slowest.readStall()),
            Arbitraries.integers()
                .between(1, Timing.USUAL.depth())
                .shrinkTowards(Timing.USUAL.depth()),
            Arbitraries.integers().between(0, slowest.pacedStall()))
        .as(
            (gap, stall, depth, paced) ->
                new Timing(gap, Math.min(stall, Timing.longestStall(depth)), depth, paced));
  }
}

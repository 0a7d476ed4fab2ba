package io.github.dmatck.program;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Shrinker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * The timings of a whole program after the usual one: the slowest, then those that a seed draws. It
 * uses only jqwik's integers, since its combinators need a session that is slow to start.
 */
final class Timings implements Function<Boolean, Shrinkable<Timing>> {
  private static final int SIZE = 1000;

  /** The fields of a timing, as distances from the usual one. */
  private static final int[] MOST = {
    Timing.SLOWEST.issueGap(),
    Timing.SLOWEST.readStall(),
    Timing.USUAL.depth() - 1,
    Timing.SLOWEST.pacedStall(),
    Timing.SLOWEST.coreStall()
  };

  private static final int DEPTH = 2;
  private static final int CORE_STALL = 4;

  private final Random random;
  private int drawn;

  Timings(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns the next one, for a program that has launched a second core or has not. */
  @Override
  public Shrinkable<Timing> apply(Boolean hasTwoCores) {
    boolean isSlowest = drawn++ == 0;
    List<Shrinkable<Integer>> fields = new ArrayList<>();
    for (int field = 0; field < (hasTwoCores ? MOST.length : CORE_STALL); field++) {
      int most = MOST[field];
      int slowest = field == DEPTH ? 0 : most;
      // Short delays are likelier than long ones.
      Arbitrary<Integer> any = field < DEPTH ? Draw.anyMagnitude(0, most) : Draw.uniform(0, most);
      Arbitrary<Integer> values = isSlowest ? Draw.number(0, most, unused -> slowest) : any;
      fields.add(values.generator(SIZE).next(random));
    }
    return new Drawn(fields);
  }

  private record Drawn(List<Shrinkable<Integer>> fields) implements Shrinkable<Timing> {
    @Override
    public Timing value() {
      int[] values = fields.stream().mapToInt(Shrinkable::value).toArray();
      int depth = Timing.USUAL.depth() - values[DEPTH];
      return new Timing(
          values[0],
          Math.min(values[1], Timing.longestStall(depth)),
          depth,
          values[3],
          values.length > CORE_STALL ? values[CORE_STALL] : 0);
    }

    @Override
    public Stream<Shrinkable<Timing>> shrink() {
      return Shrinker.withOneShrunk(fields).map(Drawn::new);
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.forCollection(fields);
    }
  }
}

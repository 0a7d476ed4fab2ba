package io.github.dmatck.profiles.buffer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.profiles.buffer.BufferStep.Ask;
import io.github.dmatck.profiles.buffer.BufferStep.Drop;
import io.github.dmatck.profiles.buffer.BufferStep.Forget;
import io.github.dmatck.profiles.buffer.BufferStep.Make;
import io.github.dmatck.profiles.buffer.BufferStep.Move;
import io.github.dmatck.profiles.buffer.BufferStep.RunDma;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.Ownership;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates the steps that both profiles have. */
public class BufferSteps {
  /** More than 16 bits can count. */
  static final int LONGEST = 65_540;

  static final int MOST_SKEW = 15;

  private static final int MOST_LATER_STEPS = 5;
  private static final int MOST_BYTES = 2 * LONGEST;
  private static final int[] ROUND_LENGTHS = {127, 128, 255, 256, 257, 1024, 1024, 1024};

  /** Signs, a signalling NaN, a surrogate, and the first byte that is no boolean. */
  private static final int[] TELLING_PATTERNS = {
    0, -1, 2, 0x80, 0x8000, 0x8000_0000, 0x7F80_0001, 0xD800
  };

  private final BufferDeclaration declared;

  public BufferSteps(BufferDeclaration declared) {
    this.declared = declared;
  }

  /** The subject never runs beside the DMA, so its timing cannot matter. */
  public static Arbitrary<Scenario> after(List<Arbitrary<Step>> opening, Arbitrary<Step> more) {
    return Scenarios.of(Schedules.fastest(), opening, more, MOST_LATER_STEPS);
  }

  /** Mostly picks the newest buffer. */
  public static Arbitrary<Integer> pick() {
    return Draw.oftenZero(60, 3);
  }

  public Arbitrary<Step> make() {
    return make(declared.ownerships(), declared.accesses());
  }

  Arbitrary<Step> make(Collection<Ownership> ownerships, Collection<Access> accesses) {
    return Combinators.combine(
            Draw.number(0, LONGEST, BufferSteps::length),
            Arbitraries.of(declared.wordSizes()),
            Draw.number(0, MOST_SKEW, BufferSteps::skew),
            Arbitraries.of(ownerships),
            Arbitraries.of(accesses))
        .as(
            (words, size, skew, ownership, access) ->
                new Make(Math.min(words, MOST_BYTES / size), size, skew, ownership, access));
  }

  public Arbitrary<Step> move() {
    return pick().map(Move::new);
  }

  public Arbitrary<Step> runDma() {
    Arbitrary<Integer> patterns =
        Draw.number(
            Integer.MIN_VALUE,
            Integer.MAX_VALUE,
            random -> random.nextBoolean() ? among(TELLING_PATTERNS, random) : random.nextInt());
    return Combinators.combine(pick(), patterns).as(RunDma::new);
  }

  Arbitrary<Step> offer() {
    return Arbitraries.of(BufferSubject.Element.class).map(BufferStep.Offer::new);
  }

  Arbitrary<Step> end() {
    return Draw.oneOf(weight(2, pick().map(Drop::new)), weight(1, pick().map(Forget::new)));
  }

  public Arbitrary<Step> any() {
    return Draw.oneOf(
        weight(3, make()),
        weight(1, pick().map(Ask::new)),
        weight(3, move()),
        weight(2, runDma()),
        weight(3, end()));
  }

  private static int length(Random random) {
    int kind = random.nextInt(100);
    if (kind < 2) {
      return LONGEST - random.nextInt(6);
    }
    if (kind < 8) {
      return among(ROUND_LENGTHS, random);
    }
    return kind < 35 ? Draw.magnitude(random, 100) : 2 + random.nextInt(15);
  }

  /** Mostly keeps to a word boundary, and often to no wider one. */
  private static int skew(Random random) {
    int bytes = random.nextInt(100) < 60 ? 0 : Draw.magnitude(random, 3);
    return bytes + Integer.BYTES * Draw.magnitude(random, 3);
  }

  private static int among(int[] values, Random random) {
    return values[random.nextInt(values.length)];
  }
}

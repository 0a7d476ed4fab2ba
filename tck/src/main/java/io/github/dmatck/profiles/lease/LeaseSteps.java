package io.github.dmatck.profiles.lease;

import static io.github.dmatck.generation.Draw.weight;
import static net.jqwik.api.Combinators.combine;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.profiles.lease.LeaseStep.Abandon;
import io.github.dmatck.profiles.lease.LeaseStep.Access;
import io.github.dmatck.profiles.lease.LeaseStep.Action;
import io.github.dmatck.profiles.lease.LeaseStep.Create;
import io.github.dmatck.profiles.lease.LeaseStep.Lend;
import io.github.dmatck.profiles.lease.LeaseStep.Misuse;
import io.github.dmatck.profiles.lease.LeaseStep.Offence;
import io.github.dmatck.profiles.lease.LeaseStep.Pass;
import io.github.dmatck.profiles.lease.LeaseStep.Take;
import io.github.dmatck.profiles.lease.LeaseStep.Transfer;
import io.github.dmatck.profiles.lease.LeaseStep.Use;
import io.github.dmatck.profiles.slice.RangeSpec;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceRange;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;

/** Generates the steps of lease scenarios. */
final class LeaseSteps {
  private static final int MOST_LATER_STEPS = 6;
  private static final int LONGEST_PASS = 4000;

  /** Lengths that no longer fit in 8 and in 16 bits. */
  private static final int PAST_A_BYTE = 1 << 8;

  private static final int PAST_A_HALFWORD = 1 << 16;

  static final int LONGEST = PAST_A_HALFWORD + 2;

  private final List<Ownership> ownerships;

  LeaseSteps(LeaseDeclaration declared) {
    ownerships = List.copyOf(declared.ownerships());
  }

  /** Returns scenarios that open with these steps, and go on with any. */
  Arbitrary<Scenario> after(List<Arbitrary<Step>> opening) {
    return Scenarios.of(Schedules.any(), opening, any(), MOST_LATER_STEPS);
  }

  private Arbitrary<Step> any() {
    return Draw.oneOf(
        weight(2, create()),
        weight(5, lend()),
        weight(3, transfer()),
        weight(1, pass()),
        weight(2, use()),
        weight(4, take()),
        weight(1, abandon()),
        weight(2, access()),
        weight(2, misuse()));
  }

  Arbitrary<Step> createStatic() {
    return create(ownerships.stream().filter(it -> it != Ownership.SCOPED).toList());
  }

  Arbitrary<Step> create() {
    return create(ownerships);
  }

  private static Arbitrary<Step> create(List<Ownership> ways) {
    return combine(
            Draw.number(0, LONGEST, LeaseSteps::length),
            Draw.among(List.of(1, 2, 4)),
            Draw.oftenZero(40, 3),
            Draw.among(ways))
        // The heap holds 2^16 words only if they are small.
        .as(
            (words, size, skew, way) ->
                new Create(words, words < PAST_A_HALFWORD ? size : 1, skew, way));
  }

  private static int length(Random random) {
    int roll = random.nextInt(100);
    if (roll < 4) {
      return 0;
    } else if (roll < 5) {
      return PAST_A_HALFWORD + random.nextInt(3);
    } else if (roll < 10) {
      return PAST_A_BYTE + Draw.magnitude(random, 1024);
    }
    return 1 + random.nextInt(roll < 60 ? 12 : 72);
  }

  Arbitrary<Step> lend() {
    return combine(
            pick(),
            Draw.chance(25),
            Draw.chance(45),
            Draw.oftenZero(15, 40),
            Draw.oftenZero(15, 40),
            Draw.uniform(0, Require.CHANNELS - 1))
        .as(Lend::new);
  }

  Arbitrary<Step> lendRange() {
    return combine(pick(), Draw.chance(25), RangeSpec.wild(List.of(SliceRange.Form.BETWEEN)))
        .as(
            (pick, readOnly, it) ->
                new LeaseRules.LendRange(pick, readOnly, it.start(), it.end(), it.sorted()));
  }

  Arbitrary<Step> transfer() {
    return combine(
            pick(), Draw.chance(20), Draw.chance(50), Draw.oftenZero(50, LeaseDma.MOST_WORDS))
        .as(Transfer::new);
  }

  Arbitrary<Step> pass() {
    return Draw.oftenZero(20, LONGEST_PASS).map(Pass::new);
  }

  Arbitrary<Step> use() {
    return combine(pick(), Draw.among(List.of(Action.values()))).as(Use::new);
  }

  Arbitrary<Step> take() {
    return combine(pick(), Draw.chance(35)).as(Take::new);
  }

  Arbitrary<Step> guardedTake() {
    return pick().map(it -> new Take(it, true));
  }

  Arbitrary<Step> abandon() {
    return combine(pick(), Draw.chance(25)).as(Abandon::new);
  }

  Arbitrary<Step> access() {
    return combine(pick(), Draw.chance(50), index()).as(Access::new);
  }

  Arbitrary<Step> misuse() {
    return combine(pick(), Draw.among(List.of(Offence.values())), index()).as(Misuse::new);
  }

  /** Asks for a second reader, and then for a writer. */
  Arbitrary<Step> share() {
    return index().map(it -> new Misuse(0, Offence.LEND_AFTER_SHARING, it));
  }

  private static Arbitrary<Integer> pick() {
    return Draw.uniform(0, 5);
  }

  /** Is often 0 or -1, which stand for the first word and the last. */
  private static Arbitrary<Integer> index() {
    return Draw.number(-1, 63, random -> random.nextInt(random.nextBoolean() ? 2 : 65) - 1);
  }
}

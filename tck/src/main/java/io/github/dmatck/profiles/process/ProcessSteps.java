package io.github.dmatck.profiles.process;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.profiles.process.ProcessStep.Access;
import io.github.dmatck.profiles.process.ProcessStep.Anchor;
import io.github.dmatck.profiles.process.ProcessStep.Ask;
import io.github.dmatck.profiles.process.ProcessStep.Drop;
import io.github.dmatck.profiles.process.ProcessStep.Dummy;
import io.github.dmatck.profiles.process.ProcessStep.Enter;
import io.github.dmatck.profiles.process.ProcessStep.Heritage;
import io.github.dmatck.profiles.process.ProcessStep.Index;
import io.github.dmatck.profiles.process.ProcessStep.Kill;
import io.github.dmatck.profiles.process.ProcessStep.Leave;
import io.github.dmatck.profiles.process.ProcessStep.MakeDefault;
import io.github.dmatck.profiles.process.ProcessStep.Rewrite;
import io.github.dmatck.profiles.process.ProcessStep.Share;
import io.github.dmatck.profiles.process.ProcessStep.ShareNothing;
import io.github.dmatck.profiles.process.ProcessStep.SkipIdentifiers;
import io.github.dmatck.profiles.process.ProcessStep.Succeed;
import io.github.dmatck.profiles.process.ProcessStep.UseKept;
import io.github.dmatck.profiles.slice.RangeSpec;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.ProcessDeclaration;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Generates the steps of process scenarios. Unless named otherwise, they act on the newest buffer.
 */
final class ProcessSteps {

  private final Arbitrary<Integer> picks = Draw.oftenZero(40, 3);
  private final Arbitrary<Integer> newest = Arbitraries.just(0);
  private final Arbitrary<Integer> slots = Draw.oftenZero(50, Apps.SLOTS - 1);
  private final Arbitrary<Boolean> either = Draw.chance(50);
  final Arbitrary<Step> share = share(Draw.chance(60));
  final Arbitrary<Step> nothing =
      Combinators.combine(slots, either, Draw.among(List.of(Dummy.values()))).as(ShareNothing::new);
  final Arbitrary<Step> makeDefault = either.map(MakeDefault::new);
  final Arbitrary<Step> leave = Draw.chance(30).map(Leave::new);
  final Arbitrary<Step> useKept = Combinators.combine(picks, either).as(UseKept::new);
  final Arbitrary<Step> access;

  /** Makes the next identifier equal to the last one, for a subject that narrows them. */
  final Arbitrary<Step> skip =
      either.map(far -> new SkipIdentifiers(far ? Apps.MOST_SKIPPED : 0xFF));

  final Arbitrary<Step> anyShare = Draw.oneOf(weight(4, share), weight(1, nothing));
  final Arbitrary<Step> ask = newest.map(Ask::new);
  final Arbitrary<Step> askElder = Arbitraries.just(new Ask(1));
  final Arbitrary<Step> enter = enter(newest);
  final Arbitrary<Step> enterAny = enter(picks);
  final Arbitrary<Step> death = death(newest);
  final Arbitrary<Step> anyDeath = death(picks);
  final Arbitrary<Step> rewrite = newest.map(Rewrite::new);
  final Arbitrary<Step> use = Draw.oneOf(weight(1, ask), weight(2, enter));

  /** Leaving does nothing outside a closure. */
  final Arbitrary<Step> maybeUse = Draw.either(ask, enter, Arbitraries.just(new Leave(false)));

  ProcessSteps(ProcessDeclaration declared) {
    Arbitrary<Integer> views = Draw.oftenZero(30, 2);
    Arbitrary<Step> one = Combinators.combine(views, indexes(), either).as(Access::new);
    Arbitrary<RangeSpec> ranges =
        Draw.oneOf(
            weight(2, RangeSpec.tame(ProcessRules.Copy.FORMS)),
            weight(1, RangeSpec.wild(ProcessRules.Copy.FORMS)));
    Arbitrary<Integer> surpluses =
        Draw.oneOf(weight(3, Arbitraries.just(0)), weight(1, Draw.uniform(-2, 2)));
    Arbitrary<Step> copy =
        Combinators.combine(views, ranges, either, surpluses).as(ProcessRules.Copy::new);
    access =
        declared.features().contains(ProcessDeclaration.Feature.COPIES)
            ? Draw.either(one, copy)
            : one;
  }

  /** Two views of the same few bytes: one loads before and after the other stores. */
  List<Arbitrary<Step>> overlap() {
    Arbitrary<Integer> offsets = Draw.oftenZero(60, 1);
    Arbitrary<Integer> lengths = Draw.uniform(1, 3);
    Arbitrary<Index> near =
        Draw.oftenZero(60, 1).map(distance -> new Index(Anchor.FIRST, distance));
    return List.of(
        Combinators.combine(newest, either, offsets, lengths).as(Share::new),
        Combinators.combine(newest, Draw.chance(90), offsets, lengths).as(Share::new),
        enter(Draw.uniform(0, 1)),
        Arbitraries.just(new Enter(0, true, 0)),
        near.map(index -> new Access(0, index, true)),
        near.map(index -> new Access(1, index, false)));
  }

  Arbitrary<Step> any() {
    return Draw.oneOf(
        weight(3, share),
        weight(1, nothing),
        weight(1, makeDefault),
        weight(1, picks.map(Drop::new)),
        weight(1, picks.map(Rewrite::new)),
        weight(2, anyDeath),
        weight(1, skip),
        weight(4, picks.map(Ask::new)),
        weight(6, enterAny),
        weight(2, leave),
        weight(8, access),
        weight(1, useKept));
  }

  /** Most are short and near the start of memory, so that they overlap. */
  Arbitrary<Step> share(Arbitrary<Boolean> writable) {
    Arbitrary<Integer> lengths =
        Draw.number(
            1,
            Apps.LARGE_MEMORY,
            random -> {
              int kind = random.nextInt(100);
              if (kind < 8) {
                return (kind < 4 ? 1 << 16 : 1 << 8) - 1 + random.nextInt(4);
              }
              return 1 + Draw.magnitude(random, kind < 25 ? Apps.SMALL_MEMORY - 1 : 15);
            });
    return Combinators.combine(slots, writable, Draw.oftenZero(30, 15), lengths).as(Share::new);
  }

  Arbitrary<Step> enter(Arbitrary<Integer> buffers) {
    Arbitrary<Integer> results =
        Draw.number(
            Integer.MIN_VALUE,
            Integer.MAX_VALUE,
            random -> random.nextBoolean() ? random.nextInt() : random.nextInt(5) - 2);
    return Combinators.combine(buffers, Draw.chance(65), results).as(Enter::new);
  }

  private static Arbitrary<Step> death(Arbitrary<Integer> buffers) {
    Arbitrary<Step> succeed =
        Combinators.combine(buffers, Draw.among(List.of(Heritage.values()))).as(Succeed::new);
    return Draw.oneOf(weight(2, buffers.map(Kill::new)), weight(3, succeed));
  }

  /** Most are in bounds, since a panic that refuses one ends the scenario. */
  private static Arbitrary<Index> indexes() {
    Anchor[] anchors = Anchor.values();
    Arbitrary<Anchor> anchor =
        Draw.number(
                0,
                anchors.length - 1,
                random ->
                    random.nextInt(
                        random.nextBoolean() ? 2 : random.nextBoolean() ? 3 : anchors.length))
            .map(ordinal -> anchors[ordinal]);
    return Combinators.combine(anchor, Draw.oftenZero(50, 511)).as(Index::new);
  }
}

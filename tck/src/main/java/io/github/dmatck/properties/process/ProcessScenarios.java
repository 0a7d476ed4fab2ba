package io.github.dmatck.properties.process;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.properties.process.ProcessStep.Access;
import io.github.dmatck.properties.process.ProcessStep.Anchor;
import io.github.dmatck.properties.process.ProcessStep.Ask;
import io.github.dmatck.properties.process.ProcessStep.Drop;
import io.github.dmatck.properties.process.ProcessStep.Dummy;
import io.github.dmatck.properties.process.ProcessStep.Enter;
import io.github.dmatck.properties.process.ProcessStep.Heritage;
import io.github.dmatck.properties.process.ProcessStep.Index;
import io.github.dmatck.properties.process.ProcessStep.Kill;
import io.github.dmatck.properties.process.ProcessStep.Leave;
import io.github.dmatck.properties.process.ProcessStep.MakeDefault;
import io.github.dmatck.properties.process.ProcessStep.Rewrite;
import io.github.dmatck.properties.process.ProcessStep.Share;
import io.github.dmatck.properties.process.ProcessStep.ShareNothing;
import io.github.dmatck.properties.process.ProcessStep.SkipIdentifiers;
import io.github.dmatck.properties.process.ProcessStep.Succeed;
import io.github.dmatck.properties.process.ProcessStep.UseKept;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates process scenarios, each with an opening that leads to its rule's hazard. */
final class ProcessScenarios {
  private static final int MORE_STEPS = 8;

  private final Arbitrary<Integer> picks = Draw.oftenZero(40, 3);
  private final Arbitrary<Integer> newest = Arbitraries.just(0);
  private final Arbitrary<Integer> slots = Draw.oftenZero(50, Apps.SLOTS - 1);
  private final Arbitrary<Boolean> either = Draw.chance(50);
  private final Arbitrary<Step> share = share(Draw.chance(60));
  private final Arbitrary<Step> nothing =
      Combinators.combine(slots, either, anyOf(Dummy.values())).as(ShareNothing::new);
  private final Arbitrary<Step> makeDefault = either.map(MakeDefault::new);
  private final Arbitrary<Step> leave = Draw.chance(30).map(Leave::new);
  private final Arbitrary<Step> useKept = Combinators.combine(picks, either).as(UseKept::new);
  private final Arbitrary<Step> access =
      Combinators.combine(Draw.oftenZero(30, 2), indexes(), either).as(Access::new);

  /** Makes the next identifier equal to the last one, for a subject that narrows them. */
  private final Arbitrary<Step> skip =
      either.map(far -> new SkipIdentifiers(far ? Apps.MOST_SKIPPED : 0xFF));

  /** Stands for no step: it does nothing outside a closure. */
  private final Arbitrary<Step> pause = Arbitraries.just(new Leave(false));

  Arbitrary<Scenario> forRule(Rule rule) {
    return Draw.oneOf(
        openings(rule).stream()
            .map(
                steps -> Scenarios.of(Arbitraries.just(Schedule.FASTEST), steps, any(), MORE_STEPS))
            .map(scenarios -> Draw.<Scenario>weight(1, scenarios))
            .toList());
  }

  private List<List<Arbitrary<Step>>> openings(Rule rule) {
    Arbitrary<Step> ask = newest.map(Ask::new);
    Arbitrary<Step> enter = enter(newest);
    Arbitrary<Step> death = death(newest);
    Arbitrary<Step> anyShare = Draw.oneOf(List.of(weight(4, share), weight(1, nothing)));
    Arbitrary<Step> before =
        Draw.oneOf(List.of(weight(1, ask), weight(1, enter), weight(1, pause)));
    Arbitrary<Step> used = Draw.oneOf(List.of(weight(1, ask), weight(2, enter)));
    Arbitrary<Step> elder = Arbitraries.just(new Ask(1));
    return switch (rule) {
      case PROC_1, PROC_2 ->
          List.of(
              List.of(anyShare, ask, enter),
              List.of(share, anyShare, death, elder, enter(picks)),
              List.of(share, death, share, ask, enter));
      case PROC_3 -> List.of(List.of(nothing, ask, death, ask), List.of(share, nothing, ask));
      case PROC_4 ->
          List.of(List.of(nothing, enter, access), List.of(share, nothing, enter, access));
      case PROC_5 ->
          List.of(
              List.of(share, before, death, ask, death, ask),
              List.of(share, share, death, ask, elder),
              List.of(share, death, share, elder),
              List.of(share, skip, death, ask),
              List.of(share, enter, used, used, death, ask));
      case PROC_6 ->
          List.of(
              List.of(anyShare, before, death, enter, death, enter),
              List.of(share, share, death, enter(picks)),
              List.of(share, death, share, enter(Arbitraries.just(1))),
              List.of(anyShare, skip, death, enter),
              List.of(share, enter, used, used, death, enter));
      case PROC_7 ->
          List.of(List.of(makeDefault, ask, enter), List.of(share, makeDefault, ask, enter));
      case PROC_8 ->
          List.of(
              List.of(share, enter, access, access, access),
              List.of(share, enter, access, newest.map(Rewrite::new), enter, access),
              List.of(share, share, death(picks), enter(picks), access),
              List.of(share, enter, enter, access, leave, access),
              overlap(),
              List.of(share, share, enter(picks), access, enter(picks), access, access));
      case PROC_9 ->
          List.of(
              List.of(share(Arbitraries.just(false)), ask, enter, access, access),
              List.of(share, share, enter(picks), access, leave, enter(picks), access));
      case PROC_10 ->
          List.of(
              List.of(share, enter, leave, useKept),
              List.of(share, enter, leave, enter, useKept),
              List.of(share, enter, enter, leave, useKept));
      default -> throw new IllegalArgumentException(rule.id() + " is no rule of this profile");
    };
  }

  /** Two views of the same few bytes: one loads before and after the other stores. */
  private List<Arbitrary<Step>> overlap() {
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

  private Arbitrary<Step> any() {
    return Draw.oneOf(
        List.of(
            weight(3, share),
            weight(1, nothing),
            weight(1, makeDefault),
            weight(1, picks.map(Drop::new)),
            weight(1, picks.map(Rewrite::new)),
            weight(2, death(picks)),
            weight(1, skip),
            weight(4, picks.map(Ask::new)),
            weight(6, enter(picks)),
            weight(2, leave),
            weight(8, access),
            weight(1, useKept)));
  }

  /** Most are short and near the start of memory, so that they overlap. */
  private Arbitrary<Step> share(Arbitrary<Boolean> writable) {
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

  private Arbitrary<Step> enter(Arbitrary<Integer> buffers) {
    Arbitrary<Integer> results =
        Draw.number(
            Integer.MIN_VALUE,
            Integer.MAX_VALUE,
            random -> random.nextBoolean() ? random.nextInt() : random.nextInt(5) - 2);
    return Combinators.combine(buffers, Draw.chance(65), results).as(Enter::new);
  }

  private static Arbitrary<Step> death(Arbitrary<Integer> buffers) {
    Arbitrary<Step> succeed =
        Combinators.combine(buffers, anyOf(Heritage.values())).as(Succeed::new);
    return Draw.oneOf(List.of(weight(2, buffers.map(Kill::new)), weight(3, succeed)));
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

  private static <E> Arbitrary<E> anyOf(E[] constants) {
    return Draw.uniform(0, constants.length - 1).map(ordinal -> constants[ordinal]);
  }
}

package io.github.dmatck.properties.slice;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.properties.buffer.BufferSteps;
import io.github.dmatck.properties.slice.Bound.Anchor;
import io.github.dmatck.properties.slice.SliceStep.Cut;
import io.github.dmatck.properties.slice.SliceStep.Unwrap;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import java.util.Collection;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates scenarios that lead to each SLICE rule's hazard. */
final class SliceScenarios {
  private static final int MOST_LATER_STEPS = 5;
  private static final int FURTHEST_INSIDE = 70_000;

  private final SliceDeclaration declared;
  private final BufferSteps buffers;

  SliceScenarios(SliceDeclaration declared) {
    this.declared = declared;
    this.buffers = new BufferSteps(declared.buffers());
  }

  Arbitrary<Scenario> forRule(Rule rule) {
    Collection<Policy> policies =
        switch (rule) {
          case SLICE_2 -> List.of(Policy.COERCE);
          case SLICE_3, SLICE_8 -> List.of(Policy.CHECKED);
          case SLICE_4 -> List.of(Policy.PANIC);
          default -> declared.policies();
        };
    Arbitrary<Step> make = buffers.make();
    Arbitrary<Step> tame = cut(declared.policies(), inside(), 100);
    Arbitrary<Step> wild =
        Draw.oneOf(
            List.of(weight(5, cut(policies, anywhere(), 40)), weight(1, narrowCut(policies))));
    Arbitrary<Step> unwrap = BufferSteps.pick().map(Unwrap::new);
    // Unwrapping a whole buffer is passed over, so this cuts half of the time.
    Arbitrary<Step> perhapsTame = declared.depth() > 1 ? either(tame, unwrap) : unwrap;
    List<Arbitrary<Step>> opening =
        switch (rule) {
          case SLICE_1 -> List.of(make, tame);
          case SLICE_6 -> List.of(make, tame, either(tame, buffers.runDma()), unwrap);
          case SLICE_7 -> List.of(make, tame, either(buffers.move(), buffers.runDma()));
          default -> List.of(make, perhapsTame, wild);
        };
    Arbitrary<Step> more =
        Draw.oneOf(
            List.of(
                weight(2, tame),
                weight(3, wild),
                weight(2, unwrap),
                weight(rule == Rule.SLICE_7 ? 8 : 2, buffers.any())));
    // The subject never runs beside the DMA, so its timing cannot matter.
    return Scenarios.of(Arbitraries.just(Schedule.FASTEST), opening, more, MOST_LATER_STEPS);
  }

  private Arbitrary<Step> cut(
      Collection<Policy> policies, Arbitrary<Bound> bounds, int percentSorted) {
    return Combinators.combine(
            BufferSteps.pick(),
            Arbitraries.of(policies),
            Arbitraries.of(declared.forms()),
            bounds,
            bounds,
            percentSorted == 100 ? Arbitraries.just(true) : Draw.chance(percentSorted))
        .as(Cut::new);
  }

  /** Bounds that are drawn apart seldom meet, least of all outside the window. */
  private Arbitrary<Step> narrowCut(Collection<Policy> policies) {
    return Combinators.combine(
            BufferSteps.pick(),
            Arbitraries.of(policies),
            Arbitraries.of(declared.forms()),
            anywhere(),
            Draw.uniform(-1, 1))
        .as(
            (pick, policy, form, start, gap) ->
                new Cut(
                    pick,
                    policy,
                    form,
                    start,
                    new Bound(start.anchor(), start.offset() + gap),
                    false));
  }

  private static Arbitrary<Bound> inside() {
    Arbitrary<Integer> offsets =
        Draw.number(
            0,
            FURTHEST_INSIDE,
            random -> random.nextInt(random.nextInt(8) == 0 ? 2 : FURTHEST_INSIDE));
    return Draw.oneOf(
        List.of(
            weight(8, offsets.map(offset -> new Bound(Anchor.INSIDE, offset))),
            weight(1, Arbitraries.just(new Bound(Anchor.LENGTH, 0)))));
  }

  private static Arbitrary<Bound> anywhere() {
    return Draw.oneOf(
        List.of(
            weight(6, inside()),
            weight(3, near(Arbitraries.just(Anchor.LENGTH), 1)),
            weight(2, near(Arbitraries.just(Anchor.ZERO), 1)),
            weight(2, near(Arbitraries.of(Anchor.class), 1)),
            weight(3, near(Arbitraries.of(Anchor.class), 8))));
  }

  private static Arbitrary<Bound> near(Arbitrary<Anchor> anchors, int distance) {
    return Combinators.combine(anchors, Draw.uniform(-distance, distance)).as(Bound::new);
  }

  private static Arbitrary<Step> either(Arbitrary<Step> one, Arbitrary<Step> other) {
    return Draw.oneOf(List.of(weight(1, one), weight(1, other)));
  }
}

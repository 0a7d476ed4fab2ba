package io.github.dmatck.properties.slice;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.properties.buffer.BufferSteps;
import io.github.dmatck.properties.slice.Bound.Anchor;
import io.github.dmatck.properties.slice.SliceStep.Cut;
import io.github.dmatck.properties.slice.SliceStep.Unwrap;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.MemoryPlan;
import java.util.Collection;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates cuts, and what is done to any buffer. */
public final class SliceSteps extends BufferSteps {

  private static final int FURTHEST_INSIDE = 70_000;

  private final SliceDeclaration declared;
  private final Collection<Policy> tested;

  /** Takes the policies under which to try bad ranges. */
  SliceSteps(SliceDeclaration declared, Collection<Policy> tested) {
    super(declared.buffers());
    this.declared = declared;
    this.tested = tested;
  }

  /** Returns the ranges that the rules try on a buffer of this length: all, or the good ones. */
  public static Arbitrary<SliceRange> ranges(int length, boolean onlyGood) {
    SliceDeclaration any =
        SliceDeclaration.of(BufferDeclaration.holding(Ownership.STATIC), Policy.COERCE);
    SliceSteps steps = new SliceSteps(any, any.policies());
    Bound.Setting whole = new Bound.Setting(new Span(MemoryPlan.HEAP, length), length, 1);
    Arbitrary<Step> cuts =
        onlyGood ? steps.tame() : Draw.oneOf(weight(2, steps.tame()), weight(3, steps.wild()));
    return cuts.map(cut -> ((Cut) cut).range(whole))
        .filter(it -> !onlyGood || ResolvedRange.of(it, whole.window(), 1).good());
  }

  /** Returns scenarios that open with a range of any kind, of a buffer or of a slice. */
  Arbitrary<Scenario> anyRanges() {
    // Unwrapping a whole buffer is passed over, so this cuts half of the time.
    return after(
        2, make(), declared.depth() > 1 ? Draw.either(tame(), unwrap()) : unwrap(), wild());
  }

  /** Takes how often, beside 7 cuts and unwrappings, a later step is one that any buffer has. */
  @SafeVarargs
  final Arbitrary<Scenario> after(int others, Arbitrary<Step>... opening) {
    Arbitrary<Step> more =
        Draw.oneOf(
            weight(2, tame()), weight(3, wild()), weight(2, unwrap()), weight(others, any()));
    return after(List.of(opening), more);
  }

  Arbitrary<Step> tame() {
    return cut(declared.policies(), inside(), 100);
  }

  Arbitrary<Step> unwrap() {
    return pick().map(Unwrap::new);
  }

  private Arbitrary<Step> wild() {
    return Draw.oneOf(weight(5, cut(tested, anywhere(), 40)), weight(1, narrowCut(tested)));
  }

  private Arbitrary<Step> cut(
      Collection<Policy> policies, Arbitrary<Bound> bounds, int percentSorted) {
    return Combinators.combine(
            pick(),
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
            pick(),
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
        weight(8, offsets.map(offset -> new Bound(Anchor.INSIDE, offset))),
        weight(1, Arbitraries.just(new Bound(Anchor.LENGTH, 0))));
  }

  private static Arbitrary<Bound> anywhere() {
    return Draw.oneOf(
        weight(6, inside()),
        weight(3, near(Arbitraries.just(Anchor.LENGTH), 1)),
        weight(2, near(Arbitraries.just(Anchor.ZERO), 1)),
        weight(2, near(Arbitraries.of(Anchor.class), 1)),
        weight(3, near(Arbitraries.of(Anchor.class), 8)));
  }

  private static Arbitrary<Bound> near(Arbitrary<Anchor> anchors, int distance) {
    return Combinators.combine(anchors, Draw.uniform(-distance, distance)).as(Bound::new);
  }
}

package io.github.dmatck.profiles.slice;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.profiles.slice.Bound.Anchor;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import java.util.Collection;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A range, good or bad, told without knowing what it is cut from.
 *
 * @param sorted whether the smaller bound comes first
 */
public record RangeSpec(SliceRange.Form form, Bound start, Bound end, boolean sorted) {
  private static final int FURTHEST_INSIDE = 70_000;

  /** Returns ranges whose bounds lie inside, and in order. */
  public static Arbitrary<RangeSpec> tame(Collection<SliceRange.Form> forms) {
    return Combinators.combine(Arbitraries.of(forms), inside(), inside(), Arbitraries.just(true))
        .as(RangeSpec::new);
  }

  /** Returns ranges of which most are bad. */
  public static Arbitrary<RangeSpec> wild(Collection<SliceRange.Form> forms) {
    Arbitrary<RangeSpec> apart =
        Combinators.combine(Arbitraries.of(forms), anywhere(), anywhere(), Draw.chance(40))
            .as(RangeSpec::new);
    // Bounds that are drawn apart seldom meet, least of all outside the window.
    Arbitrary<RangeSpec> narrow =
        Combinators.combine(Arbitraries.of(forms), anywhere(), Draw.uniform(-1, 1))
            .as(
                (form, start, gap) ->
                    new RangeSpec(
                        form, start, new Bound(start.anchor(), start.offset() + gap), false));
    return Draw.oneOf(weight(5, apart), weight(1, narrow));
  }

  /** Returns the range that it is in a window of a buffer of so many words. */
  public SliceRange in(Span window, int wholeWords, int wordSize) {
    Bound.Setting setting = new Bound.Setting(window, wholeWords, wordSize);
    int a = start.resolve(setting);
    int b = end.resolve(setting);
    return switch (form) {
      case BETWEEN, BETWEEN_INCLUSIVE ->
          sorted && Integer.compareUnsigned(a, b) > 0
              ? new SliceRange(form, b, a)
              : new SliceRange(form, a, b);
      case FROM -> new SliceRange(form, a, 0);
      case TO, TO_INCLUSIVE -> new SliceRange(form, 0, b);
      case FULL -> new SliceRange(form, 0, 0);
    };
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

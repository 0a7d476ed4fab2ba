package io.github.dmatck.profiles.slice;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.profiles.buffer.BufferSteps;
import io.github.dmatck.profiles.slice.SliceStep.Cut;
import io.github.dmatck.profiles.slice.SliceStep.Unwrap;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.Span;
import java.util.Collection;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates cuts, and what is done to any buffer. */
public final class SliceSteps extends BufferSteps {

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
    List<SliceRange.Form> forms = List.of(SliceRange.Form.values());
    Span whole = new Span(MemoryPlan.USUAL.heap(), length);
    Arbitrary<RangeSpec> tame = RangeSpec.tame(forms);
    return (onlyGood ? tame : Draw.oneOf(weight(2, tame), weight(3, RangeSpec.wild(forms))))
        .map(spec -> spec.in(whole, length, 1))
        .filter(it -> !onlyGood || ResolvedRange.of(it, whole, 1).good());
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
    return cut(declared.policies(), RangeSpec.tame(declared.forms()));
  }

  Arbitrary<Step> unwrap() {
    return pick().map(Unwrap::new);
  }

  private Arbitrary<Step> wild() {
    return cut(tested, RangeSpec.wild(declared.forms()));
  }

  private Arbitrary<Step> cut(Collection<Policy> policies, Arbitrary<RangeSpec> ranges) {
    return Combinators.combine(pick(), Arbitraries.of(policies), ranges)
        .as(
            (pick, policy, it) ->
                new Cut(pick, policy, it.form(), it.start(), it.end(), it.sorted()));
  }
}

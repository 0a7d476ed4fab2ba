package io.github.dmatck.profiles;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.scenario.Scenario;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/**
 * All of one rule but its wording: when it applies, its scenarios, its sweeps and its checks. A
 * static method named after the rule, such as {@code xfer7}, fills it in. That method runs again
 * before each scenario, of whichever rule, so its local variables last for one scenario.
 *
 * @param <D> what a subject of the profile declares
 */
public final class Definition<D> extends Judge {
  public final D declared;
  @Nullable String exemption;
  @Nullable String exemptionIfUnreached;
  @Nullable Function<Lengths, Arbitrary<Scenario>> scenarios;
  Supplier<List<IntFunction<Scenario>>> sweeps = List::of;

  Definition(Rule rule, Bench bench, D declared) {
    super(rule, bench);
    this.declared = declared;
  }

  /** Exempts a subject that does not meet the condition. The first reason stands. */
  public void needs(boolean condition, String otherwise) {
    exemption = condition || exemption != null ? exemption : otherwise;
  }

  /** Exempts a subject that never reaches the hazard, where its declaration leaves that open. */
  public void needsHazard(String otherwise) {
    exemptionIfUnreached = otherwise;
  }

  /** Gives the scenarios that lead to the rule's hazard. */
  public void scenarios(Supplier<Arbitrary<Scenario>> generator) {
    scenarios = lengths -> generator.get();
  }

  /** As above, for a profile whose drivers may keep the DMA for long buffers. */
  public void scenariosOf(Function<Lengths, Arbitrary<Scenario>> generator) {
    scenarios = generator;
  }

  /** Gives small scenarios to run with a completion delayed by 0 cycles, then 1, and so on. */
  public void sweeps(Supplier<List<IntFunction<Scenario>>> families) {
    sweeps = families;
  }
}

package io.github.dmatck.properties.slice;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.properties.buffer.BufferProperties;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange.Form;
import io.github.dmatck.spi.SliceSubject;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitrary;

/** The SLICE rules, fitted to what a subject declared. */
public final class SliceProperties implements PropertySet {
  private final SliceDeclaration declared;

  /** Asks the subject on the bench what it declares. */
  public SliceProperties(Bench bench) {
    declared = PropertySet.declaredBy(bench, SliceSubject.class, SliceSubject::declaration);
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = BufferProperties.kindsOf(declared.buffers());
    choices.put("policies", Labels.of(declared.policies()));
    choices.put("forms", Labels.of(declared.forms()));
    choices.put("nesting", Labels.of(declared.nesting()));
    int depth = declared.depth();
    choices.put("depth", depth == Integer.MAX_VALUE ? "unlimited" : String.valueOf(depth));
    return choices;
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    return switch (rule) {
      case SLICE_2 -> lacking(Policy.COERCE).or(this::neverBad);
      case SLICE_3, SLICE_8 -> lacking(Policy.CHECKED).or(this::neverBad);
      case SLICE_4 -> lacking(Policy.PANIC).or(this::neverBad);
      case SLICE_5 -> neverBad();
      default -> Optional.empty();
    };
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    return new SliceScenarios(declared).forRule(rule);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    new SlicePlay(bench, declared).play(scenario.steps());
  }

  private Optional<String> lacking(Policy policy) {
    return declared.policies().contains(policy)
        ? Optional.empty()
        : Optional.of("it does not declare the " + Labels.of(policy) + " policy");
  }

  private Optional<String> neverBad() {
    return declared.forms().equals(Set.of(Form.FULL))
        ? Optional.of("its only form of range has no bounds")
        : Optional.empty();
  }
}

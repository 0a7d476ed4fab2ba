package io.github.dmatck.properties.process;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessSubject;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitrary;

/** The PROC rules, fitted to what a subject declared. */
public final class ProcessProperties implements PropertySet {
  private final Set<Feature> features;
  private final boolean handlesCanEscape;

  /** Asks the subject on the bench what it declares. */
  public ProcessProperties(Bench bench) {
    features =
        PropertySet.declaredBy(bench, ProcessSubject.class, ProcessSubject::declaration).features();
    handlesCanEscape = bench.handlesCanEscape();
  }

  @Override
  public Map<String, Object> declaration() {
    return Map.of("features", Labels.of(features));
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    return switch (rule) {
      case PROC_7 ->
          unless(features.contains(Feature.DEFAULT_INSTANCES), "it has no default instances");
      case PROC_10 -> unless(handlesCanEscape, "its views cannot be kept after their closure");
      default -> Optional.empty();
    };
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    return new ProcessScenarios().forRule(rule);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    new ProcessPlay(bench, features, scenario.steps()).play();
  }

  private static Optional<String> unless(boolean applies, String reason) {
    return applies ? Optional.empty() : Optional.of(reason);
  }
}

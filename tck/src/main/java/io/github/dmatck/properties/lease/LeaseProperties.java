package io.github.dmatck.properties.lease;

import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Labels;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Ownership;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitrary;

/** The LEASE rules, fitted to what a subject declared. */
public final class LeaseProperties implements PropertySet {
  private final LeaseDeclaration declared;
  private final boolean handlesCanEscape;

  /** Asks the subject on the bench what it declares. */
  public LeaseProperties(Bench bench) {
    declared = PropertySet.declaredBy(bench, LeaseSubject.class, LeaseSubject::declaration);
    handlesCanEscape = bench.handlesCanEscape();
  }

  @Override
  public Map<String, Object> declaration() {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put("ownership", Labels.of(declared.ownerships()));
    choices.put("features", Labels.of(declared.features()));
    return choices;
  }

  @Override
  public Optional<String> exemption(Rule rule) {
    if (rule == Rule.LEASE_6 && declared.ownerships().equals(Set.of(Ownership.SCOPED))) {
      return Optional.of("it has scoped leases only, which a caller must take back");
    }
    if (rule == Rule.LEASE_6 && lacks(Feature.CLOSE) && !handlesCanEscape) {
      return Optional.of("it has no destructor, and no view that could outlast a lease");
    }
    if (rule == Rule.LEASE_7 && !handlesCanEscape) {
      return Optional.of("its language leaves these checks to the compiler or the caller");
    }
    if (rule == Rule.LEASE_8 && lacks(Feature.GUARDED_TAKE)) {
      return Optional.of("it has no guarded take");
    }
    return Optional.empty();
  }

  @Override
  public Arbitrary<Scenario> scenarios(Rule rule) {
    return new LeaseScenarios(declared).forRule(rule);
  }

  @Override
  public void play(Scenario scenario, Bench bench) {
    new LeasePlay(bench, declared, scenario.schedule()).play(scenario.steps());
  }

  private boolean lacks(Feature feature) {
    return !declared.features().contains(feature);
  }
}

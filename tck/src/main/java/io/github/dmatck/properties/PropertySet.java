package io.github.dmatck.properties;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitrary;

/** One profile's properties, fitted to what a subject declared. */
public interface PropertySet {
  /** Starts the subject on the bench, and asks it what it declares. */
  static <S, D> D declaredBy(Bench bench, Class<S> spi, Function<S, D> declaration) {
    S subject = bench.boot(spi);
    return bench.call(
        "declaration", Blame.RULE_BEING_TRIED, Bench.CALL_BUDGET, () -> declaration.apply(subject));
  }

  /** Returns the declaration for reports; a value is a string, a boolean or a list of strings. */
  Map<String, Object> declaration();

  /** Returns why the rule does not apply to this subject, if it does not. */
  Optional<String> exemption(Rule rule);

  /** Returns scenarios that lead to the rule's hazard. */
  Arbitrary<Scenario> scenarios(Rule rule);

  /**
   * Returns small scenarios to run at every delay, from 0 cycles up, that they pass to {@link
   * Bench#land}.
   */
  default List<IntFunction<Scenario>> sweeps(Rule rule) {
    return List.of();
  }

  /** Plays a scenario on a fresh bench, whose monitor is told of every violation of any rule. */
  void play(Scenario scenario, Bench bench);
}

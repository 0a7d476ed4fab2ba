package io.github.dmatck.profiles;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** One profile's rules and its player, fitted to what a subject declared. */
public abstract class ProfileRules<D> implements CallEvents {
  public final Profile profile;
  protected final D declared;
  private final Map<Rule, Definition<D>> definitions = new EnumMap<>(Rule.class);
  private final Map<Rule, Method> applicable = new EnumMap<>(Rule.class);

  /** Takes the classes that hold the rules' definitions. */
  protected ProfileRules(Profile profile, Bench bench, D declared, List<Class<?>> books) {
    this.profile = profile;
    this.declared = declared;
    for (Rule rule : profile.rules()) {
      String name = rule.id().replace("-", "").toLowerCase(Locale.ROOT);
      Method method =
          books.stream()
              .flatMap(book -> Stream.of(book.getDeclaredMethods()))
              .filter(it -> it.getName().equals(name))
              .findAny()
              .orElseThrow(() -> new IllegalStateException("no method " + name + " in " + books));
      method.setAccessible(true);
      definitions.put(rule, define(rule, method, bench));
      if (exemption(rule).isEmpty()) {
        applicable.put(rule, method);
      }
    }
  }

  /** Returns the declaration for reports; a value is a string, a boolean or a list of strings. */
  public abstract Map<String, Object> declaration();

  /** Plays the steps as a correct caller, and publishes on the bench what happens. */
  protected abstract void play(List<Step> steps, Bench bench);

  /** Plays a scenario on a fresh board, before every rule that applies. */
  public final Observations run(Scenario scenario, Bench bench, @Nullable Trace trace) {
    Runnable script =
        () -> {
          bench.monitor().follow(scenario.alternatives());
          applicable.forEach((rule, method) -> define(rule, method, bench));
          play(scenario.steps(), bench);
        };
    return bench.run(scenario.schedule(), trace, applicable.keySet().iterator().next(), script);
  }

  /** Returns why the rule does not apply to this subject, if it does not. */
  public final Optional<String> exemption(Rule rule) {
    return Optional.ofNullable(requireNonNull(definitions.get(rule)).exemption);
  }

  /** Returns why the rule does not apply if no scenario reaches its hazard, where that may be. */
  public final Optional<String> exemptionIfUnreached(Rule rule) {
    return Optional.ofNullable(requireNonNull(definitions.get(rule)).exemptionIfUnreached);
  }

  /**
   * Finds out, for a subject that wrongly refused a request, whether it refuses a whole class.
   *
   * @param isRefused plays a scenario, and tells whether a request in it was wrongly refused
   * @return sentences that name the declaration to add, or nothing
   */
  public String adviceOnRefusals(Predicate<Scenario> isRefused) {
    return "";
  }

  public final Arbitrary<Scenario> scenarios(Rule rule, Lengths lengths) {
    return requireNonNull(requireNonNull(definitions.get(rule)).scenarios, rule::id).apply(lengths);
  }

  public final List<IntFunction<Scenario>> sweeps(Rule rule) {
    return requireNonNull(definitions.get(rule)).sweeps.get();
  }

  private Definition<D> define(Rule rule, Method method, Bench bench) {
    Definition<D> definition = new Definition<>(rule, bench, declared);
    try {
      method.invoke(null, definition);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the definition of " + rule.id() + " failed", e);
    }
    return definition;
  }
}

package io.github.dmatck.engine;

import io.github.dmatck.engine.Declarations.Declared;
import io.github.dmatck.engine.Watchdog.Stuck;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Call;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.rules.Profile;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.structure.Structure;
import io.github.dmatck.subject.Subject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Judges one subject. A rule's result depends on the settings alone, not on what else is run. */
public final class Certifier {
  private final Subject subject;
  private final Settings settings;
  private final Watchdog watchdog;
  private final LostThreads lostThreads = new LostThreads();
  private final Declarations declarations;
  private final Map<Rule, Boolean> broken = new ConcurrentHashMap<>();
  private final LongAdder scenariosRun = new LongAdder();
  private @Nullable Structure structure;

  public Certifier(Subject subject, Settings settings) {
    this(subject, settings, new Watchdog());
  }

  Certifier(Subject subject, Settings settings, Watchdog watchdog) {
    this.watchdog = watchdog;
    this.subject = subject;
    this.settings = settings;
    this.declarations = new Declarations(subject, watchdog);
  }

  /** Returns the subject's choices by profile; none for a profile where it crashed when asked. */
  public Map<String, Map<String, Object>> declarations() {
    Map<String, Map<String, Object>> all = new LinkedHashMap<>();
    for (Profile profile : new TreeSet<>(subject.profiles())) {
      PropertySet properties =
          profile == Profile.STRUCTURE ? null : declarations.of(profile).properties();
      all.put(profile.label(), properties == null ? Map.of() : properties.declaration());
    }
    return all;
  }

  /** Tries one rule. */
  public RuleResult check(Rule rule) {
    return judge(rule, Search::run, this::search);
  }

  /** Runs one saved scenario. Nothing is generated, so no other rule can excuse a violation. */
  public RuleResult replay(Rule rule, Scenario scenario) {
    return judge(
        rule,
        search -> search.replay(scenario),
        (same, runner) -> new Search(rule, runner, new Judge(other -> false), settings));
  }

  /** Tells any thread how many scenarios have been run so far, for whatever purpose. */
  public long scenariosRun() {
    return scenariosRun.sum();
  }

  /** Tries the rules on all cores. Results are reported and returned in the order given. */
  public List<RuleResult> checkAll(List<Rule> rules, Consumer<RuleResult> onEach) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<Future<RuleResult>> pending =
          rules.stream().map(rule -> pool.submit(() -> check(rule))).toList();
      List<RuleResult> results = new ArrayList<>();
      for (Future<RuleResult> future : pending) {
        RuleResult result = future.get();
        results.add(result);
        onEach.accept(result);
      }
      return results;
    } catch (InterruptedException | ExecutionException e) {
      throw Futures.unwrap(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private RuleResult judge(
      Rule rule, Function<Search, RuleResult> work, BiFunction<Rule, Runner, Search> searches) {
    if (!subject.profiles().contains(rule.profile())) {
      return RuleResult.outsideProfiles(rule);
    }
    if (rule.profile() == Profile.STRUCTURE) {
      return checkStructure(rule);
    }
    Declared declared = declarations.of(rule.profile());
    PropertySet properties = declared.properties();
    if (properties == null) {
      Violation crash = Objects.requireNonNull(declared.crash());
      Status status = crash.doubts().isEmpty() ? Status.FAIL : Status.INCONCLUSIVE;
      return new RuleResult(rule, status, 1, 0, crash.message(), crash.doubts(), null);
    }
    Optional<String> exemption = properties.exemption(rule);
    if (exemption.isPresent()) {
      return RuleResult.untried(rule, Status.NOT_APPLICABLE, exemption.get());
    }
    Bench bench = new Bench(subject);
    bench.guardCalls(
        call ->
            lostThreads
                .reasonToShun(rule, call)
                .ifPresent(
                    reason -> {
                      throw bench.giveUp(reason);
                    }));
    Runner runner = new Runner(bench, properties, scenariosRun);
    Search search = searches.apply(rule, runner);
    try {
      return watchdog.supervise(bench, () -> work.apply(search));
    } catch (Stuck stuck) {
      lostThreads.add(rule, stuck);
      Scenario scenario = Objects.requireNonNull(runner.latest());
      return search.stuck(
          scenario, stuck.violation(), traceUpTo(rule, stuck.call, scenario, properties));
    }
  }

  private synchronized RuleResult checkStructure(Rule rule) {
    if (structure == null) {
      structure = new Structure(subject.classFiles());
    }
    return structure.check(rule);
  }

  /** Runs the scenario once more, but not the call that would cost another thread. */
  private Trace traceUpTo(Rule rule, Call stuck, Scenario scenario, PropertySet properties) {
    Bench bench = new Bench(subject);
    bench.guardCalls(
        call -> {
          if (call.ordinal() == stuck.ordinal()) {
            throw bench.crash(call.blame(), call.name() + " is called");
          }
        });
    Trace trace = new Trace();
    try {
      watchdog.supervise(
          bench, () -> new Runner(bench, properties, scenariosRun).run(scenario, trace));
    } catch (Stuck sooner) {
      lostThreads.add(rule, sooner);
    }
    return trace;
  }

  private Search search(Rule rule, Runner runner) {
    return new Search(rule, runner, new Judge(other -> isBroken(other, runner)), settings);
  }

  private boolean isBroken(Rule rule, Runner runner) {
    // Not computeIfAbsent: the search for one rule may ask about another.
    Boolean known = broken.get(rule);
    if (known == null) {
      known =
          runner.properties().exemption(rule).isEmpty() && search(rule, runner).findsViolation();
      broken.put(rule, known);
    }
    return known;
  }
}

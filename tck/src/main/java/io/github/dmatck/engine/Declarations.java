package io.github.dmatck.engine;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.monitor.Violation;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.profiles.all.Descriptor;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.subject.Site;
import io.github.dmatck.subject.Subject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks a subject, once for each profile, what it declares. */
final class Declarations {
  private final Subject subject;
  private final Recall recall;
  private final Supervisor watchdog;
  private final Map<Profile, Declared> known = new EnumMap<>(Profile.class);

  private final LongAdder runs;

  /** What plays the profile's scenarios or, for a subject that crashed when asked, how it did. */
  record Declared(@Nullable Runner runner, List<Finding> crash) {
    RuleResult failureOf(Rule rule) {
      Status status = crash.get(0).caveats().isEmpty() ? Status.FAIL : Status.INCONCLUSIVE;
      return RuleResult.of(rule, status, new RuleResult.Effort(1, 1, 0), crash);
    }
  }

  Declarations(Subject subject, Recall recall, Supervisor watchdog, LongAdder runs) {
    this.subject = subject;
    this.recall = recall;
    this.watchdog = watchdog;
    this.runs = runs;
  }

  synchronized Declared of(Profile profile) {
    return known.computeIfAbsent(profile, this::ask);
  }

  private Declared ask(Profile profile) {
    Rule first = profile.rules().get(0);
    Bench bench = new Bench(subject);
    AtomicReference<ProfileRules<?>> properties = new AtomicReference<>();
    Function<Set<Alternative>, Observations> ask =
        alternatives -> {
          Runnable asking =
              () -> {
                bench.monitor().follow(alternatives);
                properties.set(Descriptor.of(profile).orElseThrow().rules().apply(bench));
              };
          return bench.run(Schedule.FASTEST, new Trace(), first, asking);
        };
    Finding finding;
    try {
      Observations seen = watchdog.supervise(bench, () -> ask.apply(Set.of()));
      ProfileRules<?> declared = properties.get();
      if (declared != null) {
        return new Declared(new Runner(subject, declared, recall, watchdog, runs), List.of());
      }
      Violation crash = seen.violations().get(0);
      Certainty certainty =
          Certainty.within(watchdog.supervise(bench, () -> Plays.underEachReading(seen, ask)));
      finding =
          Finding.of(first, crash.message(), certainty.caveatsOf(crash), crash.crash())
              .tagged(certainty.tagOf(crash));
    } catch (Supervisor.Stuck stuck) {
      Crash crash = new Crash(Crash.Cause.STANDSTILL, Site.stackOf(stuck), stuck);
      finding = Finding.of(first, String.valueOf(stuck.getMessage()), List.of(), crash);
    }
    return new Declared(null, List.of(finding));
  }
}

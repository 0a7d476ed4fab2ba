package io.github.dmatck.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.github.dmatck.engine.Supervisor.Stuck;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.ProfileRules;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plays one profile's scenarios on any thread. A Java thread that never comes back from a call may
 * take a core for good, so after one is lost that kind of call is not made again.
 */
final class Runner {
  /** Why a scenario was given up at such a call. */
  static final String CALL_SHUNNED = "A call that never returned was not made again.";

  final ProfileRules<?> properties;
  private final Subject subject;
  private final Recall recall;
  private final Supervisor watchdog;
  private final LongAdder runs;
  private final List<Loss> losses = new CopyOnWriteArrayList<>();

  private final Map<Scenario, Observations> swept = new ConcurrentHashMap<>();

  /** A bench is dear to build, the more so where a program has to start up on it. */
  private final Queue<Session> idle = new ConcurrentLinkedQueue<>();

  private record Loss(Scenario scenario, Stuck stuck) {}

  /** Plays scenarios on one bench. */
  final class Session {
    private final Bench bench = new Bench(subject);
    private volatile @Nullable Scenario latest;

    Observations run(Scenario scenario, @Nullable Trace trace) {
      latest = scenario;
      runs.increment();
      return trace == null
          ? recall.of(properties.profile, scenario, () -> properties.run(scenario, bench, null))
          : properties.run(scenario, bench, trace);
    }

    /** For the scenarios of sweeps, which are few, and which several rules share. */
    Observations runOnce(Scenario scenario) {
      Observations seen = swept.get(scenario);
      if (seen == null) {
        seen = run(scenario, null);
        if (!bench.isAbandoned()) {
          swept.put(scenario, seen);
        }
      }
      return seen;
    }

    /** Returns the play that was {@code seen}, and one for each other reading of its unknowns. */
    List<Observations> underEachReading(Scenario scenario, Observations seen) {
      return Plays.underEachReading(seen, others -> run(scenario.under(others), null));
    }

    /** The scenario that lost the thread shows that crash again, without making the call. */
    private void guard(Bench.ActiveCall active) {
      boolean shunned = false;
      for (Loss loss : losses) {
        Bench.ActiveCall lost = loss.stuck().call;
        if (!loss.scenario().equals(latest)) {
          shunned |= lost.call().action() == active.call().action();
        } else if (lost.ordinal() == active.ordinal()) {
          throw bench.crash(loss.stuck().asCrashOf(active.call()));
        }
      }
      if (shunned && losses.stream().noneMatch(loss -> loss.scenario().equals(latest))) {
        throw bench.giveUp(CALL_SHUNNED);
      }
    }
  }

  Runner(
      Subject subject,
      ProfileRules<?> properties,
      Recall recall,
      Supervisor watchdog,
      LongAdder runs) {
    this.subject = subject;
    this.recall = recall;
    this.properties = properties;
    this.watchdog = watchdog;
    this.runs = runs;
  }

  /** Does work that plays scenarios, and starts it afresh each time that its thread is lost. */
  <T> T supervise(Function<Session, T> work) {
    while (true) {
      Session session = requireNonNullElseGet(idle.poll(), Session::new);
      session.bench.guardCalls(session::guard);
      try {
        T result = watchdog.supervise(session.bench, () -> work.apply(session));
        idle.add(session);
        return result;
      } catch (Stuck stuck) {
        losses.add(new Loss(requireNonNull(session.latest), stuck));
      }
    }
  }
}

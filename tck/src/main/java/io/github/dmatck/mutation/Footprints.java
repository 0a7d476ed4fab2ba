package io.github.dmatck.mutation;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Recall;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.subject.Subject;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The instructions that each scenario runs on the unchanged firmware. One that never comes to a
 * change plays just the same with it, and so is not played again.
 */
final class Footprints implements Recall {
  /** Bounds the memory. Scenarios beyond it are played for each mutant. */
  private static final int MOST_PLAYS = 10_000;

  private final Map<Key, Play> plays = new ConcurrentHashMap<>();
  private final Map<IntBuffer, IntBuffer> distinct = new ConcurrentHashMap<>();

  /** What runs for the declarations bears on all scenarios. */
  private final Set<Integer> everywhere = ConcurrentHashMap.newKeySet();

  private final Set<Integer> called = ConcurrentHashMap.newKeySet();
  private final ThreadLocal<Set<Integer>> playing = ThreadLocal.withInitial(HashSet::new);

  private record Key(Profile profile, Scenario scenario) {}

  /** Its addresses are in order. */
  private record Play(Observations seen, IntBuffer addresses) {
    boolean comesTo(Change change) {
      return change.patches().keySet().stream()
          .anyMatch(address -> Arrays.binarySearch(addresses.array(), address) >= 0);
    }
  }

  Footprints(Subject subject) {
    new Certifier(watch(subject, everywhere), new Settings(0, 1)).declarations();
  }

  /** Returns the subject to be played through this. All that it runs also goes to {@code run}. */
  Subject watch(Subject subject, Set<Integer> run) {
    return new Altered(
        subject,
        (chip, installation) ->
            chip.watchCode(
                (core, address) -> {
                  run.add(address);
                  playing.get().add(address);
                  if (!installation.isSettingUp()) {
                    called.add(address);
                  }
                  return !installation.isSettingUp();
                }));
  }

  /** Tells whether an instruction has run in a call of the adapter's, and not only in set-up. */
  boolean wasCalled(int address) {
    return called.contains(address);
  }

  @Override
  public Observations of(Profile profile, Scenario scenario, Supplier<Observations> play) {
    playing.remove();
    Observations seen = play.get();
    if (plays.size() < MOST_PLAYS) {
      IntBuffer run = IntBuffer.wrap(playing.get().stream().mapToInt(it -> it).sorted().toArray());
      plays.put(
          new Key(profile, scenario), new Play(seen, distinct.computeIfAbsent(run, it -> it)));
    }
    return seen;
  }

  /** Returns what is known of a mutant. {@code onLeak} hears when it frees less than before. */
  Recall besides(Change change, Runnable onLeak) {
    boolean bearsOnAll = !Collections.disjoint(everywhere, change.patches().keySet());
    return (profile, scenario, play) -> {
      Play known = plays.get(new Key(profile, scenario));
      Observations seen =
          known == null || bearsOnAll || known.comesTo(change) ? play.get() : known.seen();
      if (known != null && seen.frees() < known.seen().frees()) {
        onLeak.run();
      }
      return seen;
    };
  }
}

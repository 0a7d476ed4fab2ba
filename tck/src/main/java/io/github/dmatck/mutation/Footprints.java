package io.github.dmatck.mutation;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Recall;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.firmware.Change;
import io.github.dmatck.hardware.sim.Flash;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.subject.Subject;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Which of the changes each scenario comes to on the unchanged firmware. One that never reads a
 * change plays just the same with it, and so is not played again.
 */
final class Footprints implements Recall {
  /** Bounds the memory. Scenarios beyond it are played for each mutant. */
  private static final int MOST_PLAYS = 10_000;

  /** By the word, since a load of data takes in the instructions beside its address. */
  private final BitSet patched = new BitSet();

  private final Map<Key, Play> plays = new ConcurrentHashMap<>();
  private final Map<BitSet, BitSet> distinct = new ConcurrentHashMap<>();

  /** What is read for the declarations bears on all scenarios. */
  private final BitSet everywhere = new BitSet();

  private final ThreadLocal<BitSet> reading = ThreadLocal.withInitial(BitSet::new);

  private record Key(Profile profile, Scenario scenario) {}

  private record Play(Observations seen, BitSet words) {}

  Footprints(Subject subject, List<Change> changes) {
    changes.forEach(change -> patched.or(wordsOf(change)));
    new Certifier(watch(subject, everywhere), new Settings(0, 1)).declarations();
  }

  static BitSet offsetsOf(Change change) {
    BitSet offsets = new BitSet();
    change.patches().keySet().forEach(address -> offsets.set(Flash.offsetOf(address)));
    return offsets;
  }

  /** Returns the subject to be played through this. All that it reads also goes to {@code read}. */
  Subject watch(Subject subject, BitSet read) {
    return new Altered(
        subject, flash -> flash.watch(address -> mark(Flash.offsetOf(address), read)));
  }

  @Override
  public Observations of(Profile profile, Scenario scenario, Supplier<Observations> play) {
    BitSet words = new BitSet();
    reading.set(words);
    Observations seen = play.get();
    reading.remove();
    if (plays.size() < MOST_PLAYS) {
      plays.put(
          new Key(profile, scenario), new Play(seen, distinct.computeIfAbsent(words, it -> it)));
    }
    return seen;
  }

  /** Returns what is known of the mutant with this change. */
  Recall besides(Change change) {
    if (everywhere.intersects(offsetsOf(change))) {
      return Recall.NONE;
    }
    BitSet changed = wordsOf(change);
    return (profile, scenario, play) -> {
      Play known = plays.get(new Key(profile, scenario));
      return known == null || known.words().intersects(changed) ? play.get() : known.seen();
    };
  }

  private void mark(int offset, BitSet read) {
    if (patched.get(offset / 4)) {
      synchronized (this) {
        read.set(offset);
        reading.get().set(offset / 4);
      }
    }
  }

  private static BitSet wordsOf(Change change) {
    BitSet words = new BitSet();
    change
        .patches()
        .forEach(
            (at, bytes) ->
                words.set(Flash.offsetOf(at) / 4, (Flash.offsetOf(at) + bytes.length + 3) / 4));
    return words;
  }
}

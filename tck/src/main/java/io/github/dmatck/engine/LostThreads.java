package io.github.dmatck.engine;

import io.github.dmatck.engine.Watchdog.Stuck;
import io.github.dmatck.properties.Call;
import io.github.dmatck.rules.Rule;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The threads that never came back from a subject. Each may take a core for good. */
final class LostThreads {
  private static final int MOST_FOR_ONE_CALL = 2;

  private final List<Loss> losses = new CopyOnWriteArrayList<>();

  private record Loss(Rule rule, Stuck stuck) {
    boolean stillHolds(Rule tried, Call call) {
      return rule.profile() == tried.profile()
          && stuck.call.name().equals(call.name())
          && stuck.thread.isAlive();
    }
  }

  void add(Rule tried, Stuck stuck) {
    losses.add(new Loss(tried, stuck));
  }

  /** Returns why a call is not worth another thread. The rule that it is about always makes it. */
  Optional<String> reasonToShun(Rule tried, Call call) {
    if (losses.isEmpty() || call.blame().mostGeneral() == tried) {
      return Optional.empty();
    }
    List<Loss> held = losses.stream().filter(loss -> loss.stillHolds(tried, call)).toList();
    return held.size() < MOST_FOR_ONE_CALL
        ? Optional.empty()
        : Optional.of("For another rule, " + held.get(0).stuck.getMessage() + ".");
  }
}

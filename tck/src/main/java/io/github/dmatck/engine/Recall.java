package io.github.dmatck.engine;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.monitor.Observations;
import io.github.dmatck.scenario.Scenario;
import java.util.function.Supplier;

/** Stands before each untraced play of a scenario, on the thread that would make it. */
public interface Recall {
  /** Knows nothing. */
  Recall NONE = (profile, scenario, play) -> play.get();

  /** Returns what {@code play} would show, and need not call it if that is known. */
  Observations of(Profile profile, Scenario scenario, Supplier<Observations> play);
}

package io.github.dmatck.engine;

import io.github.dmatck.monitor.Findings;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.PropertySet;
import io.github.dmatck.scenario.Scenario;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Plays scenarios on one bench, and remembers the latest for when it never ends. */
final class Runner {
  private final Bench bench;
  private final PropertySet properties;
  private final LongAdder runs;
  private volatile @Nullable Scenario latest;

  Runner(Bench bench, PropertySet properties, LongAdder runs) {
    this.runs = runs;
    this.bench = bench;
    this.properties = properties;
  }

  PropertySet properties() {
    return properties;
  }

  @Nullable Scenario latest() {
    return latest;
  }

  Findings run(Scenario scenario, @Nullable Trace trace) {
    latest = scenario;
    runs.increment();
    return bench.run(scenario.schedule(), trace, () -> properties.play(scenario, bench));
  }
}

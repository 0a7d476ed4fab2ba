package io.github.dmatck.engine;

import io.github.dmatck.scenario.Scenario;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;

/** Turns arbitraries into generators outside jqwik's test engine. */
final class Generators {
  private static final int SIZE = 1000;

  private Generators() {}

  /** One at a time, since jqwik's sessions share a store that has no lock. */
  static synchronized RandomGenerator<Scenario> of(Supplier<Arbitrary<Scenario>> scenarios) {
    JqwikSession.start();
    try {
      return scenarios.get().generator(SIZE);
    } finally {
      JqwikSession.finish();
    }
  }
}

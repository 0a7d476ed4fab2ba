package io.github.dmatck.generation;

import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;

/** Turns arbitraries into generators outside jqwik's test engine. */
public final class Generators {
  private static final int SIZE = 1000;

  private Generators() {}

  /** One at a time, since jqwik's sessions share a store that has no lock. */
  public static synchronized <T> RandomGenerator<T> of(Supplier<Arbitrary<T>> arbitrary) {

    JqwikSession.start();
    try {
      return arbitrary.get().generator(SIZE);
    } finally {
      JqwikSession.finish();
    }
  }
}

package io.github.dmatck.profiles;

import java.util.List;
import java.util.Optional;

/** Turns a step's {@code pick} into one of the things that it may act on, if there are any. */
public final class Picks {
  private Picks() {}

  public static <T> Optional<T> fromStart(List<T> things, int pick) {
    return things.isEmpty()
        ? Optional.empty()
        : Optional.of(things.get(Math.floorMod(pick, things.size())));
  }

  public static <T> Optional<T> fromEnd(List<T> things, int pick) {
    return fromStart(things, -1 - pick);
  }
}

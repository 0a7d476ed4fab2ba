package io.github.dmatck;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** The seeds on which a broken subject must be caught. */
public final class Seeds {
  /** Whether this is {@code src/bin/soak}, which has time for all. */
  public static final boolean SOAKS = Boolean.getBoolean("defects.soak");

  private static final int ALL = 20;
  private static final int EACH_DAY = 3;

  private Seeds() {}

  /** Returns 1 to 20 for a soak, and else three of them, so that a week covers them all. */
  public static int[] due() {
    long first = EACH_DAY * LocalDate.now(ZoneOffset.UTC).toEpochDay();
    return IntStream.range(0, SOAKS ? ALL : EACH_DAY)
        .map(it -> 1 + (int) ((first + it) % ALL))
        .toArray();
  }
}

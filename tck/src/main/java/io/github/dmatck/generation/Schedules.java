package io.github.dmatck.generation;

import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.scenario.Schedule;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates schedules, which shrink towards a bus and peripherals that never hold anything up. */
public final class Schedules {
  /** Long enough to outlast the way back from a call in unoptimised firmware. */
  private static final int LONGEST_STALL = 1000;

  private static final int LONGEST_PAUSE = 60;

  private Schedules() {}

  public static Arbitrary<Schedule> any() {
    Arbitrary<DmaTiming> timings =
        Combinators.combine(
                Draw.oftenZero(60, LONGEST_STALL),
                Draw.oftenZero(60, LONGEST_PAUSE),
                Draw.oftenZero(50, LONGEST_STALL),
                Draw.oftenZero(40, LONGEST_STALL),
                Draw.oftenZero(50, DmaTiming.MAX_DEPTH - 1))
            .as(
                (start, gap, read, write, unused) ->
                    new DmaTiming(start, gap, read, write, DmaTiming.MAX_DEPTH - unused));
    return Combinators.combine(timings, Draw.anyMagnitude(1, LONGEST_PAUSE)).as(Schedule::new);
  }
}

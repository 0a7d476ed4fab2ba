package io.github.dmatck.generation;

import static io.github.dmatck.scenario.Schedule.LONGEST_GAP;
import static io.github.dmatck.scenario.Schedule.LONGEST_STALL;

import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.scenario.Schedule;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates schedules, which shrink towards a bus and peripherals that never hold anything up. */
public final class Schedules {
  private Schedules() {}

  public static Arbitrary<Schedule> any() {
    Arbitrary<DmaTiming> timings =
        Combinators.combine(
                Draw.oftenZero(60, LONGEST_STALL),
                Draw.oftenZero(60, LONGEST_GAP),
                Draw.oftenZero(50, LONGEST_STALL),
                Draw.oftenZero(40, LONGEST_STALL),
                Draw.oftenZero(50, DmaTiming.MAX_DEPTH - 1))
            .as(
                (start, gap, read, write, unused) ->
                    new DmaTiming(start, gap, read, write, DmaTiming.MAX_DEPTH - unused));
    return Combinators.combine(timings, Draw.anyMagnitude(1, LONGEST_GAP)).as(Schedule::new);
  }

  /** For long transfers, and for subjects that never run beside the DMA. */
  public static Arbitrary<Schedule> fastest() {
    return Arbitraries.just(Schedule.FASTEST);
  }
}

package io.github.dmatck.generation;

import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** Generates scenarios: a fixed opening that leads towards a hazard, then any steps. */
public final class Scenarios {
  private Scenarios() {}

  /** One step from each of {@code opening}, then up to {@code most} from {@code more}. */
  public static Arbitrary<Scenario> of(
      Arbitrary<Schedule> schedules,
      List<Arbitrary<Step>> opening,
      Arbitrary<Step> more,
      int most) {
    return Arbitraries.fromGeneratorWithSize(
        size -> {
          RandomGenerator<Schedule> schedule = schedules.generator(size);
          List<RandomGenerator<Step>> first =
              opening.stream().map(step -> step.generator(size)).toList();
          RandomGenerator<Step> later = more.generator(size);
          return random -> {
            List<Shrinkable<Step>> steps = new ArrayList<>();
            first.forEach(step -> steps.add(step.next(random)));
            for (int left = random.nextInt(most + 1); left > 0; left--) {
              steps.add(later.next(random));
            }
            return new ShrinkableScenario(steps, schedule.next(random));
          };
        });
  }

  /** Exactly one step from each of {@code steps}. */
  public static Arbitrary<Scenario> exactly(
      Arbitrary<Schedule> schedules, List<Arbitrary<Step>> steps) {
    return of(schedules, steps, steps.get(0), 0);
  }

  /** Returns a sweep's scenario for each delay: {@code land} of it stands between two parts. */
  public static IntFunction<Scenario> sweep(
      List<Step> before, IntFunction<Step> land, Step... during) {
    return delay -> {
      List<Step> steps = new ArrayList<>(before);
      steps.add(land.apply(delay));
      Collections.addAll(steps, during);
      return new Scenario(steps, Schedule.FASTEST);
    };
  }

  /** Unlike a list of jqwik's, it can lose steps from the middle. */
  private record ShrinkableScenario(List<Shrinkable<Step>> steps, Shrinkable<Schedule> schedule)
      implements Shrinkable<Scenario> {

    @Override
    public Scenario value() {
      return new Scenario(steps.stream().map(Shrinkable::value).toList(), schedule.value());
    }

    @Override
    public Stream<Shrinkable<Scenario>> shrink() {
      Stream<Shrinkable<Scenario>> shorter =
          indexes(0).flatMap(from -> indexes(from).map(last -> without(from, last)));
      Stream<Shrinkable<Scenario>> simpler =
          Shrinker.withOneShrunk(steps).map(others -> new ShrinkableScenario(others, schedule));
      Stream<Shrinkable<Scenario>> faster =
          schedule.shrink().map(other -> new ShrinkableScenario(steps, other));
      return Stream.of(shorter, simpler, faster).flatMap(candidates -> candidates);
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.forCollection(steps).append(schedule.distance());
    }

    private Stream<Integer> indexes(int from) {
      return IntStream.range(from, steps.size()).boxed();
    }

    private Shrinkable<Scenario> without(int from, int last) {
      List<Shrinkable<Step>> fewer = new ArrayList<>(steps);
      fewer.subList(from, last + 1).clear();
      return new ShrinkableScenario(fewer, schedule);
    }
  }
}

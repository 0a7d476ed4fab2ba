package io.github.dmatck.profiles.serial;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.blocks.ports.UartPort;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SerialCall.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates steps for one driver, in the ways that it has declared. */
record SerialSteps(DeclaredDriver driver, Lengths tendency) {
  private static final int MOST_STEPS = 3;

  /** Returns scenarios that open one of the drivers, lead towards a hazard, and go on anyhow. */
  static Arbitrary<Scenario> of(
      List<DeclaredDriver> drivers,
      Lengths lengths,
      Function<SerialSteps, List<Arbitrary<Step>>> opening) {
    return Draw.fromEither(
        drivers,
        driver -> {
          SerialSteps steps = new SerialSteps(driver, lengths);
          List<Arbitrary<Step>> first = new ArrayList<>(List.of(steps.open()));
          first.addAll(opening.apply(steps));
          return Scenarios.of(Schedules.any(), first, steps.any(), MOST_STEPS);
        });
  }

  /** Mostly fast: a slow wire shows the same, and costs a driver that polls more cycles. */
  private Arbitrary<Step> open() {
    int fastest = driver.isSpi() ? 62_500_000 : driver.isUart() ? 7_812_500 : 1_000_000;
    return Draw.oftenZero(25, driver.isSpi() ? 63 : driver.isUart() ? 7 : 3)
        .map(slower -> new SerialStep.Open(driver.index(), fastest / (1 + slower)));
  }

  /** A call that runs to its end. */
  Arbitrary<Step> call(List<Operation> operations) {
    return perform(operations, Arbitraries.just(SerialStep.FOR_EVER));
  }

  Arbitrary<Step> anyCall() {
    return call(List.copyOf(driver.declared().operations()));
  }

  Arbitrary<Step> receive() {
    return call(driver.receiving());
  }

  /** A call that is dropped or aborted if it can be, with that chance in percent. */
  Arbitrary<Step> impatientCall(int percent) {
    List<Operation> moving =
        driver.declared().operations().stream().filter(it -> it != Operation.FLUSH).toList();
    return Draw.oneOf(
        weight(100 - percent, call(moving)),
        weight(
            percent,
            perform(
                moving,
                Draw.number(
                    SerialStep.FOR_EVER,
                    16 * driver.depth(),
                    random -> 1 + Draw.magnitude(random, 16 * driver.depth() - 1)))));
  }

  /** What sets the scene for the next call, and often nothing. */
  Arbitrary<Step> circumstance() {
    int uart = driver.isReceivingUart() ? 1 : 0;
    return Draw.oneOf(
        weight(3, Draw.oftenZero(50, 12 * driver.depth()).map(SerialStep.Pass::new)),
        weight(
            3,
            Combinators.combine(Draw.uniform(1, 12), Draw.oftenZero(20, 40))
                .as(SerialStep.Preempt::new)),
        weight(2 * uart, arrival()),
        weight(2 * uart, Draw.anyMagnitude(1, 1000).map(SerialStep.Gaps::new)));
  }

  /** A line error, a NACK or a silence, for a driver that has an answer to such a thing. */
  Arbitrary<Step> mishap() {
    Arbitrary<Step> fault =
        driver.isI2c()
            ? Draw.either(
                Draw.oftenZero(20, 2 * driver.depth()).map(SerialStep.Nack::new), circumstance())
            : lineError();
    return !driver.hasTimeout()
        ? fault
        : Draw.oneOf(
            weight(3, fault),
            weight(1, Draw.oftenZero(20, driver.depth()).map(SerialStep.FallSilent::new)));
  }

  private Arbitrary<Step> lineError() {
    return !driver.reportsErrors()
        ? circumstance()
        : Draw.oneOf(
            weight(
                5,
                Combinators.combine(
                        Arbitraries.of(SerialStep.Fault.class),
                        Draw.oftenZero(40, 2 * UartPort.DEPTH))
                    .as(SerialStep.Spoil::new)),
            weight(1, flood()));
  }

  /** Only the next word to get in tells of an overrun. Here it waits in the FIFO for a read. */
  List<Arbitrary<Step>> readBeyondOverrun() {
    Step emptyFifo =
        new SerialStep.Perform(Operation.READ, UartPort.DEPTH, UartPort.DEPTH, SerialStep.FOR_EVER);
    return List.of(flood(), Arbitraries.just(emptyFifo), arrival(), receive());
  }

  private Arbitrary<Step> flood() {
    return Draw.uniform(UartPort.DEPTH + 2, UartPort.DEPTH + 8).map(SerialStep.Arrive::new);
  }

  private Arbitrary<Step> arrival() {
    return Draw.uniform(1, UartPort.DEPTH).map(SerialStep.Arrive::new);
  }

  Arbitrary<Step> hindrance() {
    return Draw.oneOf(
        weight(9, circumstance()), weight(1, Arbitraries.just(new SerialStep.Starve())));
  }

  private Arbitrary<Step> any() {
    return Draw.oneOf(
        weight(6, anyCall()),
        weight(1, impatientCall(100)),
        weight(3, circumstance()),
        weight(1, mishap()));
  }

  private Arbitrary<Step> perform(List<Operation> operations, Arbitrary<Integer> patience) {
    return Combinators.combine(Draw.among(operations), lengths(), lengths(), patience)
        .as(SerialStep.Perform::new);
  }

  /**
   * Short, 0, around the FIFO's depth, and now and then where a narrow count or a chunk runs out.
   */
  private Arbitrary<Integer> lengths() {
    int depth = driver.depth();
    ToIntFunction<Random> usual =
        random -> {
          int kind = random.nextInt(400);
          if (kind < 4) {
            return (64 << Draw.magnitude(random, 4)) - 1 + random.nextInt(4);
          }
          return kind < 24
              ? 0
              : kind < 80
                  ? depth - 1 + random.nextInt(4)
                  : kind < 110 ? random.nextInt(2 * depth + 4) : 1 + Draw.magnitude(random, 11);
        };
    return Draw.number(0, SerialStep.LONGEST, tendency.of(usual, SerialStep.LONGEST));
  }
}

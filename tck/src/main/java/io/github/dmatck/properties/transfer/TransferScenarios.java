package io.github.dmatck.properties.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Draw.Weighted;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.properties.transfer.TransferStep.Abort;
import io.github.dmatck.properties.transfer.TransferStep.Drop;
import io.github.dmatck.properties.transfer.TransferStep.Forget;
import io.github.dmatck.properties.transfer.TransferStep.Neighbour;
import io.github.dmatck.properties.transfer.TransferStep.Pass;
import io.github.dmatck.properties.transfer.TransferStep.Poll;
import io.github.dmatck.properties.transfer.TransferStep.Repeat;
import io.github.dmatck.properties.transfer.TransferStep.RunScoped;
import io.github.dmatck.properties.transfer.TransferStep.Start;
import io.github.dmatck.properties.transfer.TransferStep.Wait;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Generates each rule's scenarios. Most open with the steps that lead to its hazard; the others are
 * any steps at all, the same for every rule.
 */
final class TransferScenarios {
  private static final int LONGEST_PASS = 500;
  private static final int MOST_STEPS = 9;
  private static final int STEPS_AFTER_OPENING = 4;

  private final Orders orders;
  private final List<Ownership> withHandles;
  private final boolean scoped;
  private final Arbitrary<Integer> cycles = Draw.anyMagnitude(0, LONGEST_PASS);
  private final Arbitrary<Integer> picks = Draw.oftenZero(60, Ledger.MOST_HELD - 1);
  private final Arbitrary<Step> pass = cycles.map(Pass::new);
  private final Arbitrary<Step> poll = Combinators.combine(picks, Draw.chance(30)).as(Poll::new);
  private final Arbitrary<Step> await = picks.map(Wait::new);
  private final Arbitrary<Step> abort = picks.map(Abort::new);
  private final Arbitrary<Step> drop = picks.map(Drop::new);
  private final Arbitrary<Step> forget = picks.map(Forget::new);
  private final Arbitrary<Step> repeat = Arbitraries.just(new Repeat());
  private final Arbitrary<Step> end =
      Draw.oneOf(List.of(weight(3, await), weight(2, abort), weight(1, drop)));

  TransferScenarios(TransferDeclaration declared) {
    orders = new Orders(declared);
    withHandles = declared.ownerships().stream().filter(way -> way != Ownership.SCOPED).toList();
    scoped = declared.ownerships().contains(Ownership.SCOPED);
  }

  Arbitrary<Scenario> forRule(Rule rule) {
    Arbitrary<Step> start = start(orders.ordinary(30));
    Arbitrary<Step> any = anyStep(start);
    List<Weighted<Scenario>> kinds = new ArrayList<>();
    kinds.add(weight(30, Scenarios.of(Schedules.any(), List.of(start), any, MOST_STEPS)));
    kinds.add(
        weight(55, Scenarios.of(Schedules.any(), opening(rule, 30), any, STEPS_AFTER_OPENING)));
    // A driver may keep something of a channel's last transfer.
    List<Arbitrary<Step>> second = new ArrayList<>(List.of(start, end));
    second.addAll(opening(rule, 100));
    kinds.add(weight(12, exactly(Schedules.any(), second)));
    // On a slow bus the long transfers would take most of the run's time.
    Arbitrary<Schedule> freeBus = Arbitraries.just(Schedule.FASTEST);
    if (rule == Rule.XFER_1 || rule == Rule.XFER_2) {
      Arbitrary<Step> crowded = start(orders.crowded());
      kinds.add(weight(6, exactly(Schedules.any(), List.of(start, await, repeat, await))));
      kinds.add(
          weight(
              8,
              exactly(Schedules.any(), List.of(crowded, crowded, crowded, await, await, await))));
      kinds.add(weight(12, exactly(freeBus, List.of(start(orders.round()), await))));
      kinds.add(weight(7, exactly(freeBus, List.of(start(orders.large()), await))));
    } else if (rule == Rule.XFER_6) {
      kinds.add(weight(3, exactly(freeBus, List.of(start(orders.large()), await))));
    } else if (rule == Rule.XFER_11) {
      kinds.add(weight(3, exactly(freeBus, List.of(runScoped(orders.large())))));
    }
    return Draw.oneOf(kinds);
  }

  private Arbitrary<Scenario> exactly(Arbitrary<Schedule> schedules, List<Arbitrary<Step>> steps) {
    return Scenarios.of(schedules, steps, pass, 0);
  }

  /** Starts on the previous transfer's channel with the given chance in percent. */
  private List<Arbitrary<Step>> opening(Rule rule, int sameChannel) {
    Arbitrary<Step> start = start(orders.ordinary(sameChannel));
    Arbitrary<Step> again = start(orders.ordinary(100));
    return switch (rule) {
      case XFER_7 -> List.of(start, pass, abort);
      case XFER_8 ->
          List.of(start, pass, Draw.oneOf(List.of(weight(2, abort), weight(1, drop))), again, poll);
      case XFER_16 -> List.of(start(orders.faulting()), pass, await, again, await);
      case XFER_17 -> List.of(start, poll, start, poll, start, poll);
      case XFER_9 -> List.of(start, pass, drop);
      case XFER_10 -> List.of(start, pass, forget);
      case XFER_11 -> List.of(runScoped(orders.ordinary(sameChannel)));
      case XFER_12 -> List.of(start, end, start(orders.empty()), poll, end);
      case XFER_13 -> List.of(neighbour(), start, pass, end);
      case XFER_14 ->
          List.of(
              start,
              pass,
              Draw.oneOf(List.of(weight(2, pass), weight(2, end), weight(1, forget))),
              again,
              await,
              end);
      case XFER_15 -> List.of(start(orders.anyWordSizeAndAlignment()));
      default -> List.of(start, pass, poll, await);
    };
  }

  private Arbitrary<Step> anyStep(Arbitrary<Step> start) {
    return Draw.oneOf(
        List.of(
            weight(6, start),
            weight(4, pass),
            weight(3, poll),
            weight(6, await),
            weight(3, abort),
            weight(2, drop),
            weight(1, forget),
            weight(1, repeat),
            weight(1, neighbour())));
  }

  /** Starts in any of the declared ways. */
  private Arbitrary<Step> start(Arbitrary<Order> order) {
    if (withHandles.isEmpty()) {
      return runScoped(order);
    }
    Arbitrary<Step> start =
        Combinators.combine(
                order, Arbitraries.of(withHandles), Draw.chance(30), Draw.anyMagnitude(0, 8))
            .as(Start::new);
    return scoped ? Draw.oneOf(List.of(weight(5, start), weight(1, runScoped(order)))) : start;
  }

  private Arbitrary<Step> runScoped(Arbitrary<Order> order) {
    return Combinators.combine(order, Draw.chance(50), cycles, Draw.chance(40)).as(RunScoped::new);
  }

  /** Channel 0 is where a chain goes that nobody set. */
  private static Arbitrary<Step> neighbour() {
    int last = DmaRegisters.CHANNELS - 1;
    return Combinators.combine(
            Draw.number(0, last, random -> random.nextInt(4) == 0 ? 0 : random.nextInt(last + 1)),
            Draw.chance(30),
            Draw.chance(60),
            Draw.chance(50))
        .as(Neighbour::new);
  }
}

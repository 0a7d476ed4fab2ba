package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Draw.Weighted;
import io.github.dmatck.generation.Lengths;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.profiles.transfer.TransferStep.Abort;
import io.github.dmatck.profiles.transfer.TransferStep.Drop;
import io.github.dmatck.profiles.transfer.TransferStep.Forget;
import io.github.dmatck.profiles.transfer.TransferStep.Neighbour;
import io.github.dmatck.profiles.transfer.TransferStep.Pass;
import io.github.dmatck.profiles.transfer.TransferStep.Poll;
import io.github.dmatck.profiles.transfer.TransferStep.Repeat;
import io.github.dmatck.profiles.transfer.TransferStep.RunScoped;
import io.github.dmatck.profiles.transfer.TransferStep.Start;
import io.github.dmatck.profiles.transfer.TransferStep.Wait;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates steps, in the ways that a subject has declared. */
final class TransferSteps {
  private static final int LONGEST_PASS = 500;
  private static final int MOST_STEPS = 9;
  private static final int STEPS_AFTER_OPENING = 4;

  final TransferSpecs specs;
  private final Arbitrary<Integer> cycles = Draw.anyMagnitude(0, LONGEST_PASS);
  private final Arbitrary<Integer> picks = Draw.oftenZero(60, Transfers.MOST_HELD - 1);
  final Arbitrary<Step> pass = cycles.map(Pass::new);
  final Arbitrary<Step> poll = Combinators.combine(picks, Draw.chance(30)).as(Poll::new);
  final Arbitrary<Step> await = picks.map(Wait::new);
  final Arbitrary<Step> abort = picks.map(Abort::new);
  final Arbitrary<Step> drop = picks.map(Drop::new);
  final Arbitrary<Step> forget = picks.map(Forget::new);
  final Arbitrary<Step> progress = picks.map(EndingRules.AskProgress::new);
  final Arbitrary<Step> release = picks.map(NeighbourRules.Release::new);
  final Arbitrary<Step> repeat = Arbitraries.just(new Repeat());
  final Arbitrary<Step> end = Draw.oneOf(weight(3, await), weight(2, abort), weight(1, drop));
  private final TransferDeclaration declared;
  private final int sameChannel;
  private final Lengths lengths;

  /** Takes the chance in percent that an ordinary start is on the previous transfer's channel. */
  TransferSteps(TransferDeclaration declared, int sameChannel, Lengths lengths) {
    this.declared = declared;
    this.sameChannel = sameChannel;
    this.lengths = lengths;
    specs = new TransferSpecs(declared, lengths);
  }

  /** Most have the opening; the others are any steps at all, the same for every rule. */
  Arbitrary<Scenario> scenarios(
      Function<TransferSteps, List<Arbitrary<Step>>> opening,
      Function<TransferSteps, List<Weighted<Scenario>>> rarities) {
    // A driver may keep something of a channel's last transfer.
    List<Arbitrary<Step>> second = new ArrayList<>(List.of(start(), end));
    second.addAll(opening.apply(new TransferSteps(declared, 100, lengths)));
    Arbitrary<Step> any = any();
    List<Weighted<Scenario>> kinds = new ArrayList<>();
    kinds.add(weight(30, Scenarios.of(Schedules.any(), List.of(start()), any, MOST_STEPS)));
    kinds.add(
        weight(55, Scenarios.of(Schedules.any(), opening.apply(this), any, STEPS_AFTER_OPENING)));
    kinds.add(weight(12, Scenarios.exactly(Schedules.any(), second)));
    kinds.addAll(rarities.apply(this));
    return Draw.oneOf(kinds);
  }

  List<Arbitrary<Step>> plainTransfer() {
    return List.of(start(), pass, poll, await);
  }

  /** The same buffers twice, adjacent channels at once, and lengths at which counts overflow. */
  List<Weighted<Scenario>> reuseAndLengths() {
    Arbitrary<Step> crowded = start(specs.crowded());
    List<Arbitrary<Step>> atOnce = List.of(crowded, crowded, crowded, await, await, await);
    return List.of(
        weight(6, Scenarios.exactly(Schedules.any(), List.of(start(), await, repeat, await))),
        weight(8, Scenarios.exactly(Schedules.any(), atOnce)),
        weight(12, onFreeBus(start(specs.round()))),
        weight(7, onFreeBus(start(specs.large()))));
  }

  /** On a slow bus, long transfers would take most of the run's time. */
  Arbitrary<Scenario> onFreeBus(Arbitrary<Step> start) {
    return Scenarios.exactly(Schedules.fastest(), List.of(start, await));
  }

  private Arbitrary<Step> any() {
    return Draw.oneOf(
        weight(6, start()),
        weight(4, pass),
        weight(3, poll),
        weight(6, await),
        weight(3, abort),
        weight(2, drop),
        weight(1, forget),
        weight(1, repeat),
        weight(1, neighbour()),
        weight(declared.features().contains(Feature.PROGRESS) ? 2 : 0, progress),
        weight(declared.features().contains(Feature.RELEASE) ? 3 : 0, release));
  }

  Arbitrary<TransferSpec> ordinary() {
    return specs.ordinary(sameChannel);
  }

  Arbitrary<Step> start() {
    return start(ordinary());
  }

  /** Starts in any of the declared ways. */
  Arbitrary<Step> start(Arbitrary<TransferSpec> spec) {
    if (waysWithHandles(declared).isEmpty()) {
      return runScoped(spec);
    }
    return declared.ownerships().contains(Ownership.SCOPED)
        ? Draw.oneOf(weight(5, startWithHandle(spec)), weight(1, runScoped(spec)))
        : startWithHandle(spec).map(step -> step);
  }

  Arbitrary<Start> startWithHandle(Arbitrary<TransferSpec> spec) {
    Arbitrary<Ownership> ways = Arbitraries.of(waysWithHandles(declared));
    return Combinators.combine(spec, ways, Draw.chance(30), Draw.anyMagnitude(0, 8)).as(Start::new);
  }

  /** Starts on the previous transfer's channel, busy or not. */
  Arbitrary<Step> startAgain() {
    return start(specs.ordinary(100));
  }

  Arbitrary<Step> runScoped(Arbitrary<TransferSpec> spec) {
    return Combinators.combine(spec, Draw.chance(50), cycles, Draw.chance(40)).as(RunScoped::new);
  }

  /** Channel 0 is where a chain goes that nobody set. */
  Arbitrary<Step> neighbour() {
    int last = Require.CHANNELS - 1;
    return Combinators.combine(
            Draw.number(0, last, random -> random.nextInt(4) == 0 ? 0 : random.nextInt(last + 1)),
            Draw.chance(30),
            Draw.chance(60),
            Draw.chance(50))
        .as(Neighbour::new);
  }

  static List<Ownership> waysWithHandles(TransferDeclaration declared) {
    return declared.ownerships().stream().filter(way -> way != Ownership.SCOPED).toList();
  }
}

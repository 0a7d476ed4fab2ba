package io.github.dmatck.properties.transfer;

import io.github.dmatck.properties.transfer.Order.Route;
import io.github.dmatck.properties.transfer.TransferStep.Abort;
import io.github.dmatck.properties.transfer.TransferStep.Drop;
import io.github.dmatck.properties.transfer.TransferStep.Land;
import io.github.dmatck.properties.transfer.TransferStep.Poll;
import io.github.dmatck.properties.transfer.TransferStep.Start;
import io.github.dmatck.properties.transfer.TransferStep.Wait;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Small scenarios in which a held transfer completes on each instruction of some calls in turn. */
final class TransferSweeps {
  /** A handler may visit the channels in either order. */
  private static final int[][] CHANNEL_PAIRS = {{0, 1}, {11, 5}};

  /** Enough for an abort to find some in flight and some left to move. */
  private static final int WORDS_TO_CUT_SHORT = 8;

  private final int words;
  private final Ownership ownership;

  /** A future asks for its wake-up in its first poll. */
  private final List<Step> firstPoll;

  private final boolean interrupts;

  private TransferSweeps(TransferDeclaration declared, Ownership ownership, int words) {
    this.words = words;
    this.ownership = ownership;
    interrupts = declared.completion() != Completion.POLLED;
    firstPoll = declared.completion() == Completion.FUTURE ? List.of(poll()) : List.of();
  }

  static List<IntFunction<Scenario>> of(TransferDeclaration declared, Rule rule) {
    return declared.ownerships().stream()
        .filter(ownership -> ownership != Ownership.SCOPED)
        .findFirst()
        .map(
            ownership ->
                new TransferSweeps(
                        declared, ownership, rule == Rule.XFER_8 ? WORDS_TO_CUT_SHORT : 1)
                    .forRule(rule))
        .orElse(List.of());
  }

  private List<IntFunction<Scenario>> forRule(Rule rule) {
    return switch (rule) {
      case XFER_6 -> List.of(during(0, List.of(), List.of(new Wait(0))));
      case XFER_7 -> List.of(during(0, firstPoll, List.of(new Abort(0))));
      case XFER_9 -> List.of(during(0, firstPoll, List.of(new Drop(0))));
      case XFER_8 ->
          List.of(
              during(0, firstPoll, List.of(new Abort(0), start(0, true), poll())),
              during(0, firstPoll, List.of(new Drop(0), start(0, true), poll())));
      case XFER_17 -> interrupts ? deliveries() : List.of();
      default -> List.of();
    };
  }

  /** The completion lands in its own poll, or in another transfer's start, poll and interrupt. */
  private List<IntFunction<Scenario>> deliveries() {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>();
    sweeps.add(during(0, List.of(), List.of(poll())));
    for (int[] pair : CHANNEL_PAIRS) {
      for (int held = 0; held < pair.length; held++) {
        Step other = start(pair[1 - held], false);
        sweeps.add(during(pair[held], firstPoll, List.of(other, new Poll(0, true))));
      }
    }
    return sweeps;
  }

  private IntFunction<Scenario> during(int channel, List<Step> before, List<Step> calls) {
    return delay -> {
      List<Step> steps = new ArrayList<>(List.of(start(channel, true)));
      steps.addAll(before);
      steps.add(new Land(0, delay));
      steps.addAll(calls);
      return new Scenario(steps, Schedule.FASTEST);
    };
  }

  private Step start(int channel, boolean held) {
    Order order = new Order(channel, false, Route.PORT_TO_MEMORY, 1, words, 0, 0, 0);
    return new Start(order, ownership, held, 0);
  }

  private static Step poll() {
    return new Poll(0, false);
  }
}

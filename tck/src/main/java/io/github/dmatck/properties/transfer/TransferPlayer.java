package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Picks;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One run of a transfer scenario, as a correct caller. */
final class TransferPlayer implements TransferEvents {
  /** Long enough for a transfer that is let go at once to complete before the next step. */
  private static final int LEAD_OF_A_LANDING = 8;

  final Bench bench;
  final TransferDeclaration declared;
  final Transfers transfers;
  final Neighbours neighbours;
  final TransferStarts starts;
  final TransferBus bus;

  TransferPlayer(Bench bench, TransferDeclaration declared) {
    this.bench = bench;
    this.declared = declared;
    bus = new TransferBus(bench, declared.completion());
    transfers = bus.transfers;
    neighbours = new Neighbours(bench, transfers, declared.completion() != Completion.POLLED);
    starts = new TransferStarts(bench, bus, neighbours, declared);
    bench.monitor().watchWith(bus);
  }

  void play(List<Step> steps) {
    for (Step step : steps) {
      bench.checkRunning();
      if (!bench.panicked()) {
        ((TransferStep) step).playOn(this);
      }
    }
    bench.endOfSteps();
    // Whatever can still happen must do no harm either.
    transfers.all().forEach(transfer -> bus.endStall(transfer.channel()));
    bench.settle(bus.budget());
    bench.publish(new ScenarioEnded());
    if (!bench.panicked()) {
      transfers.held().forEach(this::conclude);
    }
    starts.audit();
  }

  private void conclude(Transfer transfer) {
    if (transfer.activity.completed() != null
        && !transfer.isContended()
        && !transfer.spec.faults()
        && transfer.signals.isAwaited()) {
      bench.publish(new NeverSignalled(transfer));
    }
    // A HAL with a bounce buffer may fill the destination only as it gives it back.
    if (transfer.isReportedDone() && !bench.panicked() && transfer.wrongWord().isPresent()) {
      await(transfer);
    }
  }

  /** Counts back among the handles still held. */
  Optional<Transfer> held(int pick) {
    return Picks.fromStart(transfers.held(), pick);
  }

  /**
   * For a driver without handles, a call about an earlier transfer would hit the present one. A
   * transfer that faults is only waited for.
   */
  Optional<Transfer> current(int pick) {
    return held(pick)
        .filter(it -> it.equals(transfers.latestOn(it.channel())) && !it.spec.faults());
  }

  void land(Transfer transfer, int delay) {
    if (bus.endStallAfter(transfer, delay)) {
      String when = " will go on in " + Words.count(delay, "cycle");
      bench.monitor().narrate(() -> "the port of channel " + transfer.channel() + when);
      bench.pass(LEAD_OF_A_LANDING);
    }
  }

  void poll(Transfer transfer, boolean untilDone) {
    if (untilDone && declared.completion() == Completion.CALLBACK) {
      narrate(transfer, "sleep until it is signalled");
      bus.endStall(transfer.channel());
      sleep(transfer);
    } else if (untilDone && offers(Operation.IS_DONE)) {
      narrate(transfer, "poll until it is done");
      pollToTheEnd(transfer);
    } else if (offers(Operation.IS_DONE) && !isFutureAtRest(transfer)) {
      narrate(transfer, "ask whether it is done");
      isDone(transfer);
    }
  }

  void await(Transfer transfer) {
    narrate(transfer, "wait");
    bus.endStall(transfer.channel());
    if (declared.completion() == Completion.FUTURE) {
      pollToTheEnd(transfer);
    }
    Answer<List<Span>> answer =
        bus.attempt(Action.WAIT, transfer, () -> List.copyOf(transfer.handle().await()));
    if (transfer.spec.faults()) {
      transfer.end(Transfer.Fate.ABORTED);
      bench.publish(new EndedInFault(answer.call(), answer.refused()));
    } else {
      starts.giveBack(transfer, Transfer.Fate.FINISHED, answer);
    }
  }

  void abort(Transfer transfer) {
    if (offers(Operation.ABORT)) {
      narrate(transfer, "abort");
      Answer<List<Span>> answer =
          bus.attempt(Action.ABORT, transfer, () -> List.copyOf(transfer.handle().abort()));
      starts.giveBack(transfer, Transfer.Fate.ABORTED, answer);
    }
  }

  void drop(Transfer transfer) {
    if (offers(Operation.CLOSE)) {
      narrate(transfer, "drop the handle");
      bus.endStallIfAwaited(transfer.channel());
      tell(Action.DROP, transfer, transfer.handle()::close);
      transfer.end(Transfer.Fate.DROPPED);
      bus.abandon(transfer.loans, Action.DROP);
    }
  }

  /** The notice comes afterwards, since forgetting itself takes no time. */
  void forget(Transfer transfer) {
    narrate(transfer, "forget the handle");
    transfer.end(Transfer.Fate.FORGOTTEN);
    bus.abandon(transfer.loans, Action.FORGET);
    tell(Action.FORGET, transfer, transfer.handle()::onForget);
  }

  private void tell(Action action, Transfer transfer, Runnable code) {
    bench.valueOf(
        bus.attempt(
            action,
            transfer,
            () -> {
              code.run();
              return true;
            }));
  }

  /** A future is polled again only when it was woken, and never once it is ready. */
  private boolean isFutureAtRest(Transfer transfer) {
    return declared.completion() == Completion.FUTURE
        && (transfer.signals.isAwaited() || transfer.isReportedDone());
  }

  private void pollToTheEnd(Transfer transfer) {
    bus.endStall(transfer.channel());
    bus.pollUntilDone(transfer, () -> isDoneWhenWoken(transfer), bus.budget());
  }

  private boolean isDoneWhenWoken(Transfer transfer) {
    if (isFutureAtRest(transfer)) {
      sleep(transfer);
    }
    return (isFutureAtRest(transfer) && transfer.isReportedDone()) || isDone(transfer);
  }

  private void sleep(Transfer transfer) {
    if (!bench.passUntil(() -> !transfer.signals.isAwaited(), bus.budget(), 0)) {
      bench.publish(new NeverSignalled(transfer));
    }
  }

  private boolean isDone(Transfer transfer) {
    // Before the poll, since the wake-up may come during it.
    transfer.signals.setAsleep(true);
    boolean done = bus.isDone(transfer, transfer.handle(), transfer.loans, bus.budget());
    if (done) {
      transfer.signals.setAsleep(false);
      transfer.reportDone();
    }
    return done;
  }

  private boolean offers(Operation operation) {
    return declared.operations().contains(operation);
  }

  private void narrate(Transfer transfer, String action) {
    Dma dma = bench.chip().dma();
    int channel = transfer.channel();
    Supplier<String> state =
        () ->
            dma.isBusy(channel)
                ? Words.count(dma.inFlight(channel), "transfer") + " in flight"
                : "idle";
    bench.monitor().narrate(() -> action + " (channel " + channel + ", " + state.get() + ")");
  }
}

package io.github.dmatck.profiles.transfer;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Picks;
import io.github.dmatck.profiles.lending.Cues.AtTrigger;
import io.github.dmatck.profiles.lending.DriverPlayer;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a transfer scenario, as a correct caller. */
final class TransferPlayer extends DriverPlayer<TransferLender> implements TransferEvents {
  final TransferDeclaration declared;
  final Transfers transfers;
  final ChannelClaims channels;
  final Neighbours neighbours;
  final TransferStarts starts;

  private @Nullable PacedPort timedPort;

  TransferPlayer(Bench bench, TransferDeclaration declared) {
    super(new TransferLender(bench, declared));
    this.declared = declared;

    transfers = lender.transfers;
    TransferSubject subject = bench.boot(TransferSubject.class);
    channels = new ChannelClaims(bench, subject, declared, transfers);
    neighbours = new Neighbours(bench, channels, declared.completion() != Completion.POLLED);
    cues.beforeInterruptsAreEnabled(neighbours::mask);
    starts = new TransferStarts(this, subject);
    lender.attach();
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
    transfers.all().forEach(transfer -> endStall(transfer.dmaChannel()));
    settle();
    bench.publish(new ScenarioEnded());
    if (!bench.panicked()) {
      transfers.held().forEach(this::conclude);
    }
    starts.audit();
  }

  private void conclude(TransferState transfer) {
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

  /** Returns more cycles than all the scenario's transfers so far can take, even byte by byte. */
  @Override
  protected long budget() {
    long cycles = Bench.CALL_BUDGET;
    for (TransferState transfer : transfers.all()) {
      long perWord = Bench.CPU_CYCLES_PER_WORD + transfer.wordSize() * bench.cyclesPerTransfer();
      cycles += transfer.spec.words() * perWord;
    }
    return cycles;
  }

  /** Lets a channel's ports go on, but for one whose stall a sweep has timed. */
  private void endStall(int channel) {
    for (TransferState transfer : transfers.all()) {
      if (transfer.dmaChannel() == channel && !transfer.port.equals(timedPort)) {
        transfer.port.allow(PacedPort.UNLIMITED);
      }
    }
  }

  /** Ends a channel's stall if the next call is still polling after a while. */
  void endStallIfAwaited(int channel) {
    long cycle = bench.chip().clock().now() + GRACE;
    cues.atPollFrom(cycle, address -> true, AtTrigger.KEEPS_WAITING, () -> endStall(channel));
  }

  /** Counts back among the handles still held. */
  Optional<TransferState> held(int pick) {
    return Picks.fromStart(transfers.held(), pick);
  }

  /**
   * For a driver without handles, a call about an earlier transfer would hit the present one. A
   * transfer that faults is only waited for.
   */
  Optional<TransferState> current(int pick) {
    return held(pick)
        .filter(it -> it.equals(transfers.latestOn(it.dmaChannel())) && !it.spec.faults());
  }

  /** A copy has no port to stall, so the steps wait until that many of its words are left. */
  void land(TransferState transfer, int delay) {
    if (!bench.land(transfer.dmaChannel(), delay, () -> transfer.port.allow(PacedPort.UNLIMITED))) {
      return;
    }
    timedPort = transfer.port;
    if (transfer.spec.hasPort()) {
      String when = " will go on in " + Words.count(delay, "cycle");
      monitor.narrate(() -> "the port of " + transfer.describeChannel() + when);
      bench.pass(LEAD_IN);
    } else {
      bench.spend(Math.max(0, transfer.spec.words() - transfer.wordsLanded() - delay + 1));
    }
  }

  void poll(TransferState transfer, boolean untilDone) {
    if (untilDone && declared.completion() == Completion.CALLBACK) {
      narrate(transfer, "sleep until it is signalled");
      endStall(transfer.dmaChannel());
      sleep(transfer);
    } else if (untilDone && offers(Operation.IS_DONE)) {
      narrate(transfer, "poll until it is done");
      endStall(transfer.dmaChannel());
      pollToTheEnd(transfer);
    } else if (offers(Operation.IS_DONE) && !isFutureAtRest(transfer)) {
      narrate(transfer, "ask whether it is done");
      isDone(transfer);
    }
  }

  void await(TransferState transfer) {
    narrate(transfer, offers(Feature.NO_WAIT) ? "let it end" : "wait");
    endStall(transfer.dmaChannel());
    Answer<List<Span>> answer = collect(Action.WAIT, transfer);
    if (transfer.spec.faults()) {
      transfer.end(TransferState.Fate.ABORTED);
      bench.publish(
          new EndedInFault(answer.call(), answer.refused() || transfer.signals.toldOfFailure()));
    } else {
      starts.giveBack(transfer, TransferState.Fate.FINISHED, answer);
    }
  }

  void abort(TransferState transfer) {
    if (!offers(Operation.ABORT)) {
      return;
    }
    narrate(transfer, "abort");
    Answer<List<Span>> answer;
    if (offers(Feature.LATE_STOP)) {
      transfer.askToStop();
      perform(Action.ABORT.on(transfer), transfer.handle()::abort);
      monitor.note(() -> "the stop has been asked for");
      answer = collect(Action.ABORT, transfer);
    } else {
      answer = attemptToCollect(Action.ABORT.on(transfer), transfer.handle()::abort);
    }
    starts.giveBack(transfer, TransferState.Fate.ABORTED, answer);
    askProgress(transfer);
  }

  void askProgress(TransferState transfer) {
    if (offers(Feature.PROGRESS)) {
      narrate(transfer, "ask how many words have landed");
      long words = call(Action.PROGRESS.on(transfer), transfer.handle()::progress);
      if (words >= 0) {
        bench.publish(new ProgressReported(transfer, words));
      }
    }
  }

  /** Waits in the way that the subject has, and asks it for the buffers. */
  private Answer<List<Span>> collect(Action action, TransferState transfer) {
    // A channel that is stopped while it is stalled raises no interrupt (H50).
    boolean polls = transfer.isStopping() && offers(Operation.IS_DONE);
    if (offers(Feature.NO_WAIT) && declared.completion() == Completion.CALLBACK && !polls) {
      sleep(transfer);
    } else if (offers(Feature.NO_WAIT) || declared.completion() == Completion.FUTURE) {
      pollToTheEnd(transfer);
    }
    return attemptToCollect(action.on(transfer), transfer.handle()::await);
  }

  void drop(TransferState transfer) {
    if (offers(Operation.CLOSE)) {
      narrate(transfer, "drop the handle");
      endStallIfAwaited(transfer.dmaChannel());
      dropHandle(transfer, transfer.handle(), transfer.loans);
      transfer.end(TransferState.Fate.DROPPED);
    }
  }

  /** The notice comes afterwards, since forgetting itself takes no time. */
  void forget(TransferState transfer) {
    narrate(transfer, "forget the handle");
    transfer.end(TransferState.Fate.FORGOTTEN);
    lender.abandon(transfer.loans, Action.FORGET);
    perform(Action.FORGET.on(transfer), transfer.handle()::onForget);
  }

  /** A future is polled again only when it was woken, and never once it is ready. */
  private boolean isFutureAtRest(TransferState transfer) {
    return declared.completion() == Completion.FUTURE
        && (transfer.signals.isAwaited() || transfer.isReportedDone());
  }

  private void pollToTheEnd(TransferState transfer) {
    pollUntilDone(transfer, () -> isDoneWhenWoken(transfer));
  }

  private boolean isDoneWhenWoken(TransferState transfer) {
    if (isFutureAtRest(transfer)) {
      sleep(transfer);
    }
    return (isFutureAtRest(transfer) && transfer.isReportedDone()) || isDone(transfer);
  }

  private void sleep(TransferState transfer) {
    if (!bench.passUntil(() -> !transfer.signals.isAwaited(), budget(), 0)) {
      bench.publish(new NeverSignalled(transfer));
    }
  }

  private boolean isDone(TransferState transfer) {
    // Before the poll, since the wake-up may come during it.
    transfer.signals.setAsleep(true);
    boolean done = askIsDone(transfer, transfer.handle(), transfer.loans);
    if (done) {
      transfer.signals.setAsleep(false);
      transfer.reportDone();
    }
    return done;
  }

  private boolean offers(Operation operation) {
    return declared.operations().contains(operation);
  }

  private boolean offers(Feature feature) {
    return declared.features().contains(feature);
  }

  private void narrate(TransferState transfer, String action) {
    Supplier<String> state =
        () ->
            transfer.isBusy()
                ? Words.count(transfer.wordsInFlight(), "transfer") + " in flight"
                : "idle";
    monitor.narrate(() -> action + " (" + transfer.describeChannel() + ", " + state.get() + ")");
  }
}

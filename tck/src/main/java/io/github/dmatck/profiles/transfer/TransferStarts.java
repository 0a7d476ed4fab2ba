package io.github.dmatck.profiles.transfer;

import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Shadow;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.CallerFailure;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.StaleRead;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Asks the subject for transfers, and keeps those whose buffers have yet to be audited. */
final class TransferStarts implements TransferEvents {
  private final TransferPlayer player;
  private final Bench bench;
  private final ScenarioMonitor monitor;
  private final TransferSubject subject;
  private final TransferLender lender;
  private final Transfers transfers;
  private final TransferDeclaration declared;
  private final List<TransferState> unaudited = new ArrayList<>();
  private final Set<TransferState> readStale = new HashSet<>();

  /** The caller's code in the middle of a scoped transfer. */
  private final class CallersCode implements Runnable {
    private final TransferStep.RunScoped step;
    private boolean ran;

    CallersCode(TransferStep.RunScoped step) {
      this.step = step;
    }

    @Override
    public void run() {
      // A HAL may run it in its polling loop. A new budget each time would let that never end.
      if (ran) {
        bench.chip().clock().tick(1);
      } else {
        ran = true;
        bench.pass(step.cycles());
      }
      if (step.fails()) {
        monitor.note(() -> "the caller's code throws");
        throw new CallerFailure();
      }
    }

    boolean failed() {
      return ran && step.fails();
    }
  }

  TransferStarts(TransferPlayer player, TransferSubject subject) {
    this.player = player;
    this.subject = subject;
    bench = player.bench;
    lender = player.lender;
    declared = player.declared;
    monitor = bench.monitor();
    transfers = player.transfers;
  }

  /** Returns nothing if the subject cannot be asked for it, or the scenario could not judge it. */
  Optional<TransferState> prepare(TransferSpec spec, Ownership ownership, boolean onStack) {
    Shadow shadow = monitor.shadow();
    if (!declared.ownerships().contains(ownership)
        || !spec.fits(declared)
        || transfers.isFull()
        || !shadow.hasRoom(spec.bytesOfMemory(), false)) {
      return Optional.empty();
    }
    int channel = player.channels.forTransfer(spec);
    if (channel == ChannelClaims.NONE || transfers.wouldConfuseErrors(spec, channel)) {
      return Optional.empty();
    }
    boolean fitsStack = onStack && shadow.hasRoom(spec.bytesOfMemory(), true);
    TransferState.Regions fresh =
        (name, destination) ->
            shadow.allocate(
                name,
                destination ? spec.destinationWords() : spec.sourceWords(),
                spec.wordSize(),
                destination ? spec.destinationSkew() : spec.sourceSkew(),
                fitsStack);
    return Optional.of(new TransferState(lender, spec, channel, ownership, fresh));
  }

  void repeat() {
    TransferState last = transfers.repeatable();
    int channel =
        last == null || last.isBusy() ? ChannelClaims.NONE : player.channels.forRepeat(last);
    if (last == null || channel == ChannelClaims.NONE) {
      return;
    }
    unaudited.remove(last);
    audit(last);
    TransferState.Regions same =
        (name, destination) -> last.loans.get(destination ? last.loans.size() - 1 : 0).region;
    TransferState again = new TransferState(lender, last.spec, channel, last.ownership(), same);
    if (last.ownership() == Ownership.SCOPED) {
      runScoped(again, new TransferStep.RunScoped(last.spec, false, 0, false));
    } else {
      start(again, new TransferStep.Start(last.spec, last.ownership(), false, 0));
    }
  }

  void start(TransferState transfer, TransferStep.Start step) {
    boolean stalls = step.stalls() && transfer.spec.hasPort();
    if (stalls) {
      transfer.port.allow(step.stallAfter());
    }
    String stall =
        stalls ? "; the port stalls after " + Words.count(step.stallAfter(), "word") : "";
    monitor.narrate(() -> "start(" + transfer.describe() + ")" + stall);
    Answer<TransferHandle> answer = ask(Action.START, transfer, () -> subject.start(transfer));
    if (!answer.refused()) {
      monitor.note(() -> "start returns");
      transfer.hold(answer.value());
    }
  }

  void runScoped(TransferState transfer, TransferStep.RunScoped step) {
    String failure =
        step.fails()
            ? "; the caller's code throws after " + Words.count(step.cycles(), "cycle")
            : "";
    monitor.narrate(() -> "run(" + transfer.describe() + ")" + failure);
    CallersCode code = new CallersCode(step);
    Supplier<List<Span>> run =
        () -> {
          try {
            subject.runScoped(transfer, code);
          } catch (StaleRead stale) {
            readStale.add(transfer);
          } catch (RuntimeException e) {
            // A subject may wrap what its caller threw.
            if (!code.failed()) {
              throw e;
            }
          }
          return List.of();
        };
    Answer<List<Span>> answer = ask(Action.RUN_SCOPED, transfer, run);
    if (!answer.refused()) {
      if (transfer.spec.faults() && !code.failed()) {
        bench.publish(new EndedInFault(answer.call(), transfer.signals.toldOfFailure()));
      }
      giveBack(
          transfer,
          code.failed() ? TransferState.Fate.ABORTED : TransferState.Fate.FINISHED,
          answer);
    }
  }

  void giveBack(TransferState transfer, TransferState.Fate fate, Answer<List<Span>> answer) {
    boolean stale = answer.thrown() instanceof StaleRead;
    if (stale) {
      readStale.add(transfer);
    }
    List<Span> returned =
        stale ? transfer.loans.stream().map(BufferLoan::span).toList() : bench.valueOf(answer);
    transfer.end(fate);
    lender.giveBack(answer.call(), transfer.loans, returned);
  }

  /** Words that were only late have by now been put down to the call that returned early. */
  void audit() {
    unaudited.forEach(this::audit);
  }

  private void audit(TransferState transfer) {
    if (!transfer.spec.faults()) {
      bench.publish(new AtRest(transfer));
    }
    if (readStale.contains(transfer)) {
      bench.publish(new StaleWordsSeen(transfer));
    }
  }

  private <T> Answer<T> ask(Action action, TransferState transfer, Supplier<T> code) {
    transfers.add(transfer);
    unaudited.add(transfer);
    if (transfer.arrival().taken()) {
      player.endStallIfAwaited(transfer.dmaChannel());
    }
    Answer<T> answer = player.attempt(action.on(transfer), code);
    if (!answer.refused()) {
      if (transfer.spec.words() > 0) {
        monitor.dmaUse().asked(TransferState.class);
      }
      bench.publish(new Accepted(transfer, answer.call()));
    } else if (transfer.spec.faults() && transfer.activity.isTriggered()) {
      transfer.end(TransferState.Fate.ABORTED);
      bench.publish(new EndedInFault(answer.call(), true));
    } else {
      transfer.end(TransferState.Fate.REFUSED);
      bench.publish(new Refused(transfer, answer));
      lender.refused(transfer.loans, monitor.note(() -> action.label() + " refuses"));
    }
    return answer;
  }
}

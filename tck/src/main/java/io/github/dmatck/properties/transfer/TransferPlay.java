package io.github.dmatck.properties.transfer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.transfer.TransferStep.Abort;
import io.github.dmatck.properties.transfer.TransferStep.Drop;
import io.github.dmatck.properties.transfer.TransferStep.Forget;
import io.github.dmatck.properties.transfer.TransferStep.Land;
import io.github.dmatck.properties.transfer.TransferStep.Neighbour;
import io.github.dmatck.properties.transfer.TransferStep.Pass;
import io.github.dmatck.properties.transfer.TransferStep.Poll;
import io.github.dmatck.properties.transfer.TransferStep.Repeat;
import io.github.dmatck.properties.transfer.TransferStep.RunScoped;
import io.github.dmatck.properties.transfer.TransferStep.Start;
import io.github.dmatck.properties.transfer.TransferStep.Wait;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;
import java.util.function.Consumer;

/** One run of a transfer scenario, as a correct caller. */
final class TransferPlay {
  /** Long enough for a transfer that is let go at once to complete before the next step. */
  private static final int LEAD_OF_A_LANDING = 8;

  private final Bench bench;
  private final TransferDeclaration declared;
  private final Ledger ledger = new Ledger();
  private final TransferWatcher watcher;
  private final Calls calls;
  private final Starter starter;
  private final Handles handles;
  private final Audit audit;

  TransferPlay(Bench bench, TransferDeclaration declared, Schedule schedule) {
    this.bench = bench;
    this.declared = declared;
    watcher = new TransferWatcher(bench.chip(), bench.monitor(), ledger, declared);
    calls = new Calls(bench, ledger, watcher, schedule);
    starter = new Starter(bench, ledger, watcher, calls, declared);
    audit = new Audit(bench.chip().sram(), bench.monitor());
    handles = new Handles(bench, watcher, calls, declared.completion());
  }

  void play(List<Step> steps) {
    TransferSubject subject = bench.boot(TransferSubject.class);
    bench.monitor().watchWith(watcher);
    bench.blameInterruptsOn(Blame.on(Rule.XFER_17));
    bench.acceptPanicIf(this::isErrorReport);
    for (Step step : steps) {
      bench.checkRunning();
      if (!bench.panicked()) {
        play(subject, step);
      }
    }
    bench.endOfSteps();
    // Whatever can still happen must do no harm either.
    ledger.jobs.forEach(job -> watcher.stalls.release(job.channel()));
    bench.settle(calls.budget());
    watcher.neighbours.callEnded();
    for (Job job : ledger.held()) {
      if (job.completed != null
          && !job.contended
          && !job.order.faults()
          && !bench.panicked()
          && watcher.signals.isAwaitingSignal(job)) {
        watcher.signals.reportLost(job);
      }
    }
    for (Job job : ledger.held()) {
      // A HAL with a bounce buffer may fill the destination only as it gives it back.
      if (job.reportedDone && !bench.panicked() && !audit.hasArrived(job)) {
        handles.await(job);
      }
    }
    ledger.jobs.forEach(audit::check);
  }

  private void play(TransferSubject subject, Step step) {
    if (step instanceof Start start) {
      starter.start(subject, start);
    } else if (step instanceof RunScoped scoped) {
      starter.runScoped(subject, scoped);
    } else if (step instanceof Repeat) {
      repeat(subject);
    } else if (step instanceof Pass pass && pass.cycles() > 0) {
      bench.monitor().narrate(() -> "spend " + Words.count(pass.cycles(), "cycle"));
      bench.pass(pass.cycles());
    } else if (step instanceof Land land) {
      withCurrent(land.pick(), job -> land(job, land.delay()));
    } else if (step instanceof Poll poll
        && poll.untilDone()
        && declared.completion() == Completion.CALLBACK) {
      withCurrent(poll.pick(), handles::awaitCallback);
    } else if (step instanceof Poll poll && offers(Operation.IS_DONE)) {
      withCurrent(poll.pick(), poll.untilDone() ? handles::pollUntilDone : handles::poll);
    } else if (step instanceof Wait wait) {
      withHeld(wait.pick(), handles::await);
    } else if (step instanceof Abort abort && offers(Operation.ABORT)) {
      withCurrent(abort.pick(), handles::abort);
    } else if (step instanceof Drop drop && offers(Operation.CLOSE)) {
      withCurrent(drop.pick(), handles::drop);
    } else if (step instanceof Forget forget) {
      withHeld(forget.pick(), handles::forget);
    } else if (step instanceof Neighbour neighbour) {
      watcher.neighbours.moveIn(neighbour);
    }
  }

  private void repeat(TransferSubject subject) {
    Job last = ledger.repeatable();
    if (last != null && !bench.chip().dma().isBusy(last.channel())) {
      audit.check(last);
      starter.repeat(subject, last);
    }
  }

  private void land(Job job, int delay) {
    if (bench.land(job.channel(), delay, () -> job.port.allow(Integer.MAX_VALUE))) {
      job.landing = true;
      bench
          .monitor()
          .narrate(
              () ->
                  "the port of channel "
                      + job.channel()
                      + " will go on in "
                      + Words.count(delay, "cycle"));
      bench.pass(LEAD_OF_A_LANDING);
    }
  }

  /** A handler may report a bus error by panicking, whatever it has interrupted. */
  private boolean isErrorReport() {
    boolean reported =
        ledger.handlers > 0
            && ledger.jobs.stream().anyMatch(job -> job.order.faults() && job.triggered);
    if (reported) {
      bench.monitor().reach(Rule.XFER_16);
    }
    return reported;
  }

  private boolean offers(Operation operation) {
    return declared.operations().contains(operation);
  }

  private void withHeld(int pick, Consumer<Job> action) {
    List<Job> held = ledger.held();
    if (!held.isEmpty()) {
      action.accept(held.get(Math.floorMod(pick, held.size())));
    }
  }

  /**
   * For a driver without handles, a call about an earlier transfer would hit the present one. A
   * transfer that faults is only waited for.
   */
  private void withCurrent(int pick, Consumer<Job> action) {
    withHeld(
        pick,
        job -> {
          if (ledger.latestOn(job.channel()) == job && !job.order.faults()) {
            action.accept(job);
          }
        });
  }
}

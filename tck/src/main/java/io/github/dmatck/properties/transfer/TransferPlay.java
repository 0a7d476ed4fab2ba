package io.github.dmatck.properties.transfer;

import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.transfer.TransferStep.Abort;
import io.github.dmatck.properties.transfer.TransferStep.Drop;
import io.github.dmatck.properties.transfer.TransferStep.Forget;
import io.github.dmatck.properties.transfer.TransferStep.Neighbour;
import io.github.dmatck.properties.transfer.TransferStep.Pass;
import io.github.dmatck.properties.transfer.TransferStep.Poll;
import io.github.dmatck.properties.transfer.TransferStep.RunScoped;
import io.github.dmatck.properties.transfer.TransferStep.Start;
import io.github.dmatck.properties.transfer.TransferStep.Wait;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;
import java.util.function.Consumer;

/** One run of a transfer scenario, as a correct caller. */
final class TransferPlay {
  private final Bench bench;
  private final TransferDeclaration declared;
  private final Ledger ledger = new Ledger();
  private final TransferWatcher watcher;
  private final Calls calls;
  private final Starter starter;
  private final Handles handles;

  TransferPlay(Bench bench, TransferDeclaration declared, Schedule schedule) {
    this.bench = bench;
    this.declared = declared;
    watcher = new TransferWatcher(bench.chip(), bench.monitor(), ledger, declared.fences());
    calls = new Calls(bench, ledger, watcher, schedule);
    starter = new Starter(bench, ledger, watcher, calls, declared);
    handles = new Handles(bench, watcher.stalls, calls);
  }

  void play(List<Step> steps) {
    TransferSubject subject = bench.boot(TransferSubject.class);
    bench.monitor().watchWith(watcher);
    for (Step step : steps) {
      bench.checkRunning();
      if (!bench.panicked()) {
        play(subject, step);
      }
    }
    // Whatever can still happen must do no harm either.
    ledger.jobs.forEach(job -> watcher.stalls.release(job.channel()));
    bench.settle(calls.budget());
    ledger.jobs.forEach(new Audit(bench.chip().sram(), bench.monitor())::check);
  }

  private void play(TransferSubject subject, Step step) {
    if (step instanceof Start start) {
      starter.start(subject, start);
    } else if (step instanceof RunScoped scoped) {
      starter.runScoped(subject, scoped);
    } else if (step instanceof Pass pass && pass.cycles() > 0) {
      bench.monitor().narrate(() -> "spend " + Words.count(pass.cycles(), "cycle"));
      bench.pass(pass.cycles());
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

  private boolean offers(Operation operation) {
    return declared.operations().contains(operation);
  }

  private void withHeld(int pick, Consumer<Job> action) {
    List<Job> held = ledger.held();
    if (!held.isEmpty()) {
      action.accept(held.get(pick % held.size()));
    }
  }

  /** For a driver without handles, a call about an earlier transfer would hit the present one. */
  private void withCurrent(int pick, Consumer<Job> action) {
    withHeld(
        pick,
        job -> {
          if (ledger.latestOn(job.channel()) == job) {
            action.accept(job);
          }
        });
  }
}

package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Spans;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.subject.StaleRead;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plays the steps that use the handle of a started transfer. */
final class Handles {
  /** How often a subject may answer "not yet" after everything has come to rest. */
  private static final int PATIENT_POLLS = 100;

  private final Bench bench;
  private final Monitor monitor;
  private final Dma dma;
  private final Stalls stalls;
  private final Calls calls;
  private final SignalJudge signals;
  private final Completion completion;

  Handles(Bench bench, TransferWatcher watcher, Calls calls, Completion completion) {
    this.completion = completion;
    this.signals = watcher.signals;
    this.bench = bench;
    this.monitor = bench.monitor();
    this.dma = bench.chip().dma();
    this.stalls = watcher.stalls;
    this.calls = calls;
  }

  /** A future is polled again only when it was woken, and never once it is ready. */
  void poll(Job job) {
    if (completion != Completion.FUTURE || !(job.asleep || job.reportedDone)) {
      announce(job, "ask whether it is done", Rule.XFER_6);
      isDone(job);
    }
  }

  /** Sleeps until the callback has come. */
  void awaitCallback(Job job) {
    announce(job, "sleep until it is signalled", Rule.XFER_6);
    stalls.release(job.channel());
    sleep(job);
  }

  void pollUntilDone(Job job) {
    announce(job, "poll until it is done", Rule.XFER_6);
    pollToTheEnd(job);
  }

  private void pollToTheEnd(Job job) {
    stalls.release(job.channel());
    long end = bench.chip().clock().now() + calls.budget();
    int pause = 1;
    for (int idlePolls = 0; !isDoneWhenWoken(job); pause += 1 + pause / 2) {
      idlePolls += bench.isQuiet() || bench.chip().clock().now() > end ? 1 : 0;
      if (idlePolls > PATIENT_POLLS) {
        monitor.reportAndStop(
            job.blame(Rule.XFER_6),
            "the transfer is never reported as done",
            monitor.now().shows("and so on for ever"));
      }
      pause = Math.min(pause, Stalls.GRACE);
      bench.pass(pause);
    }
  }

  void await(Job job) {
    announce(job, "wait", Rule.XFER_6);
    stalls.release(job.channel());
    if (completion == Completion.FUTURE) {
      pollToTheEnd(job);
    }
    Blame blame = job.blameCommonCall(Rule.XFER_6);
    Answer<List<Span>> answer =
        calls.attempt(job, "wait", Rule.XFER_6, blame, () -> List.copyOf(handleOf(job).await()));
    if (job.order.faults()) {
      job.fate = Job.Fate.ABORTED;
      monitor.reach(Rule.XFER_16);
      if (!answer.refused()) {
        calls.reportUnreportedError("wait", monitor.note(() -> "wait returns"));
      }
      return;
    }
    job.staleRead = answer.thrown() instanceof StaleRead;
    List<Span> returned =
        job.staleRead
            ? job.loans.stream().map(Spans::of).toList()
            : bench.valueOf("wait", blame, answer);
    job.fate = Job.Fate.FINISHED;
    takeBack(job, "wait", Rule.XFER_6, returned, job.blame(Rule.XFER_6));
  }

  void abort(Job job) {
    int inFlight = dma.inFlight(job.channel());
    announce(job, "abort", null);
    if (inFlight > 0) {
      monitor.reach(Rule.XFER_7);
    }
    Blame blame = job.blame(Rule.XFER_7);
    List<Span> returned =
        calls.make(job, "abort", Rule.XFER_7, blame, () -> List.copyOf(handleOf(job).abort()));
    job.fate = Job.Fate.ABORTED;
    takeBack(job, "abort", Rule.XFER_7, returned, Blame.on(Rule.XFER_14).unless(Rule.XFER_6));
  }

  void drop(Job job) {
    announce(job, "drop the handle", Rule.XFER_9);
    stalls.releaseLater(job.channel());
    tell(job, "drop", Rule.XFER_9, handleOf(job)::close);
    job.endedBy = Rule.XFER_9;
    letGo(job, Job.Fate.DROPPED, Rule.XFER_9, "the handle was dropped");
  }

  /** The notice comes afterwards, since forgetting itself takes no time. */
  void forget(Job job) {
    announce(job, "forget the handle", Rule.XFER_10);
    letGo(job, Job.Fate.FORGOTTEN, Rule.XFER_10, "the handle was forgotten");
    tell(job, "the notice of a forget", Rule.XFER_10, handleOf(job)::onForget);
  }

  private void tell(Job job, String name, Rule rule, Runnable call) {
    calls.make(
        job,
        name,
        rule,
        job.blame(rule),
        () -> {
          call.run();
          return true;
        });
  }

  private void letGo(Job job, Job.Fate fate, Rule rule, String event) {
    job.fate = fate;
    Moment moment = monitor.note(() -> event);
    if (job.ownership() == Ownership.BORROWED) {
      calls.withdraw(job, rule, event, moment);
    }
  }

  private void sleep(Job job) {
    long end = bench.chip().clock().now() + calls.budget();
    for (int pause = 1; signals.isAwaitingSignal(job); pause = Math.min(2 * pause, Stalls.GRACE)) {
      if (bench.isQuiet() || bench.chip().clock().now() > end) {
        signals.reportLost(job);
      }
      bench.pass(pause);
    }
  }

  private boolean isDoneWhenWoken(Job job) {
    if (completion != Completion.FUTURE) {
      return isDone(job);
    }
    if (job.reportedDone) {
      return true;
    }
    if (job.asleep) {
      sleep(job);
      monitor.reach(Rule.XFER_17);
    }
    return isDone(job);
  }

  private boolean isDone(Job job) {
    // Before the poll, since the wake-up may come during it.
    job.asleep = true;
    boolean done =
        calls.make(job, "is-done", Rule.XFER_6, job.blame(Rule.XFER_6), handleOf(job)::isDone);
    Moment moment = monitor.note(() -> "is-done returns " + done);
    if (done) {
      job.asleep = false;
      job.reportedDone = true;
      if (completion == Completion.FUTURE
          && job.followsOneCutShort
          && job.completed == null
          && job.order.words() > 0) {
        monitor.report(
            Blame.on(Rule.XFER_8),
            "a transfer was ready before it had completed, after an earlier one was cut short",
            moment.shows("it has not completed"));
      }
      calls.withdraw(job, Rule.XFER_6, "the transfer was reported as done", moment);
    }
    return done;
  }

  private void takeBack(Job job, String call, Rule rule, List<Span> returned, Blame ifWrong) {
    Moment moment = monitor.note(() -> call + " returns");
    Spans.mismatch(returned, job.loans)
        .ifPresent(
            how ->
                monitor.report(
                    ifWrong, call + " " + how, moment.shows("not the buffers that were lent")));
    for (Loan loan : job.loans) {
      if (loan.freed && returned.contains(Spans.of(loan))) {
        monitor.report(
            Blame.on(Rule.XFER_14),
            loan.region.name() + " came back twice: it was freed, and " + call + " returned it",
            moment.shows("already freed"));
      }
    }
    if (job.order.words() == 0) {
      monitor.reach(Rule.XFER_12);
    }
    calls.giveBack(job, rule, call + " returned", moment);
  }

  /** Narrates the step, and counts the rule's hazard if the DMA is still at work. */
  private void announce(Job job, String action, @Nullable Rule hazard) {
    int channel = job.channel();
    boolean busy = dma.isBusy(channel);
    if (busy && hazard != null) {
      monitor.reach(hazard);
    }
    monitor.narrate(
        () ->
            action
                + " (channel "
                + channel
                + (busy
                    ? ", " + Words.count(dma.inFlight(channel), "transfer") + " in flight)"
                    : ", idle)"));
  }

  private static TransferHandle handleOf(Job job) {
    return Objects.requireNonNull(job.handle);
  }
}

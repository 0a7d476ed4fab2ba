package io.github.dmatck.properties.transfer;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.transfer.TransferStep.RunScoped;
import io.github.dmatck.properties.transfer.TransferStep.Start;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferSubject;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays the steps that start a transfer, and judges whether it should have been refused. */
final class Starter {
  /** A HAL may refuse more words than a 16-bit count holds. */
  private static final int ALWAYS_ACCEPTED_WORDS = 0xFFFF;

  private final Bench bench;
  private final Monitor monitor;
  private final Ledger ledger;
  private final TransferWatcher watcher;
  private final Calls calls;
  private final Lender lender;
  private final TransferDeclaration declared;

  /** What the caller's code throws in the middle of a scoped transfer. */
  private static final class CallerFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CallerFailure() {
      super("the caller's code failed", null, false, false);
    }
  }

  Starter(
      Bench bench,
      Ledger ledger,
      TransferWatcher watcher,
      Calls calls,
      TransferDeclaration declared) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.ledger = ledger;
    this.watcher = watcher;
    this.calls = calls;
    this.lender = new Lender(bench.chip(), monitor, ledger, watcher);
    this.declared = declared;
  }

  void start(TransferSubject subject, Start step) {
    Job job = prepare(step.order(), step.ownership(), false);
    if (job != null) {
      hold(subject, job, step);
    }
  }

  void repeat(TransferSubject subject, Job last) {
    Job job = lender.again(last);
    if (job.ownership() == Ownership.SCOPED) {
      run(subject, job, new RunScoped(job.order, false, 0, false));
    } else {
      hold(subject, job, new Start(job.order, job.ownership(), false, 0));
    }
  }

  private void hold(TransferSubject subject, Job job, Start step) {
    boolean stalls =
        step.stalls()
            && step.order().route() != Order.Route.MEMORY_TO_MEMORY
            && !step.order().faults();
    if (stalls) {
      job.port.allow(step.stallAfter());
    }
    monitor.narrate(
        () ->
            "start("
                + Lender.describe(job)
                + ")"
                + (stalls
                    ? "; the port stalls after " + Words.count(step.stallAfter(), "word")
                    : ""));
    Answer<TransferHandle> answer = ask(job, "start", Rule.XFER_1, () -> subject.start(job));
    if (!answer.refused()) {
      job.handle = answer.value();
      job.fate = Job.Fate.HELD;
    }
  }

  void runScoped(TransferSubject subject, RunScoped step) {
    Job job = prepare(step.order(), Ownership.SCOPED, step.onStack());
    if (job != null) {
      run(subject, job, step);
    }
  }

  private void run(TransferSubject subject, Job job, RunScoped step) {
    monitor.narrate(
        () ->
            "run("
                + Lender.describe(job)
                + ")"
                + (step.fails()
                    ? "; the caller's code throws after " + Words.count(step.cycles(), "cycle")
                    : ""));
    boolean[] callerFailed = {false};
    boolean[] callerRan = {false};
    Runnable meanwhile =
        () -> {
          // A HAL may run it in its polling loop. A new budget each time would let that never end.
          if (callerRan[0]) {
            bench.chip().clock().tick(1);
          } else {
            callerRan[0] = true;
            bench.pass(step.cycles());
          }
          if (step.fails()) {
            callerFailed[0] = true;
            monitor.note(() -> "the caller's code throws");
            throw new CallerFailure();
          }
        };
    Supplier<Boolean> run =
        () -> {
          try {
            subject.runScoped(job, meanwhile);
          } catch (RuntimeException e) {
            // A subject may wrap what its caller threw.
            if (!callerFailed[0]) {
              throw e;
            }
          }
          return true;
        };
    if (!ask(job, "the scoped call", Rule.XFER_11, run).refused()) {
      if (job.order.faults() && !callerFailed[0]) {
        calls.reportUnreportedError("the scoped call", monitor.now());
      }
      job.fate = callerFailed[0] ? Job.Fate.ABORTED : Job.Fate.FINISHED;
      calls.giveBack(job, Rule.XFER_11, "the scoped call ended", monitor.now());
      if (job.triggered) {
        monitor.reach(Rule.XFER_11);
      }
      if (job.order.words() == 0) {
        monitor.reach(Rule.XFER_12);
      }
    }
  }

  private @Nullable Job prepare(Order order, Ownership ownership, boolean onStack) {
    boolean expressible =
        (order.isMovable() || !declared.typedWords())
            && (!order.faults() || declared.errorReports())
            && (order.sourceWords() == order.destinationWords()
                || declared.unequalLengths() != UnequalLengths.ONE_COUNT);
    return expressible && declared.ownerships().contains(ownership)
        ? lender.prepare(order, ownership, onStack)
        : null;
  }

  private <T> Answer<T> ask(Job job, String name, Rule rule, Supplier<T> call) {
    int channel = job.channel();
    Job previous = ledger.latestOn(channel);
    boolean taken = ledger.isTaken(channel);
    boolean previousContended = previous != null && previous.contended;
    job.contended = taken;
    job.followsOneCutShort = previous != null && previous.cutShort != null;
    job.predecessor = previous == null ? null : previous.fate;
    if (previous != null && taken) {
      previous.contended = true;
      watcher.stalls.releaseLater(channel);
    }
    boolean busy = bench.chip().dma().isBusy(channel);
    if (busy && previous != null && previous.endedBy != null) {
      job.leftRunningBy = previous.endedBy;
      previous.leftRunningBy = previous.endedBy;
    }
    boolean neverBusy = declared.ownerships().equals(Set.of(Ownership.SCOPED));
    if (busy || (neverBusy && previous != null)) {
      monitor.reach(Rule.XFER_14);
    }
    ledger.jobs.add(job);
    Answer<T> answer = calls.attempt(job, name, rule, crashBlame(job, rule), call);
    if (answer.refused()) {
      if (previous != null) {
        previous.contended = previousContended;
      }
      refused(job, name, taken, answer.refusal());
    } else {
      accepted(job, name);
    }
    return answer;
  }

  private void refused(Job job, String name, boolean channelTaken, String refusal) {

    job.fate = Job.Fate.REFUSED;
    Order order = job.order;
    if (order.faults() && job.triggered) {
      job.fate = Job.Fate.ABORTED;
      monitor.reach(Rule.XFER_16);
      return;
    }
    boolean mayRefuse =
        channelTaken
            || mustRefuse(order)
            || order.faults()
            || order.words() == 0
            || order.words() > ALWAYS_ACCEPTED_WORDS;
    if (!mayRefuse) {
      Rule rule = job.ownership() == Ownership.SCOPED ? Rule.XFER_11 : Rule.XFER_1;
      Blame blame =
          job.predecessor == null
              ? crashBlame(job, rule)
              : job.unlessLeftRunning(Blame.on(Rule.XFER_14).unless(rule));
      throw bench.crash(blame, name + " " + refusal);
    }
    Moment moment = monitor.note(() -> name + " refuses");
    Rule oddity = job.oddity();
    if (job.wroteRegisters) {
      monitor.reportAndStop(
          job.blame(Rule.XFER_1),
          name + " refused the transfer, but had already written to the DMA's registers",
          moment.shows("a refusal touches nothing"));
    }
    if (oddity == Rule.XFER_12 || oddity == Rule.XFER_15) {
      monitor.reach(oddity);
    }
    calls.withdraw(job, Rule.XFER_1, "the transfer was refused", moment);
  }

  private void accepted(Job job, String name) {
    Moment moment = monitor.note(() -> name + " returns");
    if (!job.order.isMovable()) {
      monitor.reportAndStop(
          Blame.on(Rule.XFER_15),
          name + " accepted a word size or an alignment that the chip cannot move",
          moment.shows("it should have been refused"));
    } else if (mustRefuse(job.order)) {
      monitor.reportAndStop(
          Blame.on(Rule.XFER_1),
          name + " accepted unequal lengths, which the subject declares that it refuses",
          moment.shows("it should have been refused"));
    }
  }

  private boolean mustRefuse(Order order) {
    return !order.isMovable()
        || (declared.unequalLengths() == UnequalLengths.REFUSED
            && order.sourceWords() != order.destinationWords());
  }

  /** A scoped call is one that all properties make only if the subject has no other. */
  private Blame crashBlame(Job job, Rule rule) {
    boolean common = rule != Rule.XFER_11 || declared.ownerships().size() == 1;
    return common ? job.blameCommonCall(rule) : job.blame(rule);
  }
}

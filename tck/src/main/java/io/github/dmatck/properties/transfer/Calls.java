package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.bus.Halt;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Schedule;
import java.util.function.Supplier;

/** Makes calls about a transfer, with time for everything that is under way to finish. */
final class Calls {
  /** Allows for a subject that handles each word with the CPU, unoptimised. */
  private static final long CPU_CYCLES_PER_WORD = 100;

  private final Bench bench;
  private final Ledger ledger;
  private final TransferWatcher watcher;
  private final long cyclesPerByte;

  Calls(Bench bench, Ledger ledger, TransferWatcher watcher, Schedule schedule) {
    this.bench = bench;
    this.ledger = ledger;
    this.watcher = watcher;
    DmaTiming bus = schedule.bus();
    cyclesPerByte =
        (long) schedule.peripheralPeriod() + bus.issueGap() + bus.readStall() + bus.writeStall();
  }

  /** Returns more cycles than all the scenario's transfers so far can take, even byte by byte. */
  long budget() {
    long cycles = Bench.CALL_BUDGET;
    for (Job job : ledger.jobs) {
      cycles += job.order.words() * CPU_CYCLES_PER_WORD + job.payload.length * cyclesPerByte;
    }
    return cycles;
  }

  /** Makes a call of the kind that {@code rule} is about; {@code blame} is for a crash. */
  <T> Answer<T> attempt(Job job, String name, Rule rule, Blame blame, Supplier<T> call) {
    ledger.call = new Ledger.Call(job, rule);
    Answer<T> answer = bench.attempt(name, blame, budget(), () -> run(job, name, rule, call));
    ledger.call = null;
    watcher.stalls.cancel();
    watcher.neighbours.callEnded();
    return answer;
  }

  /** A subject that waits for its interrupt and misses it would otherwise fail every rule. */
  private <T> T run(Job job, String name, Rule rule, Supplier<T> call) {
    try {
      return call.get();
    } catch (Halt halt) {
      boolean waits = rule == Rule.XFER_6 || rule == Rule.XFER_11;
      if (halt.reason() == Halt.Reason.OUT_OF_TIME && waits && watcher.signals.isDue(job)) {
        throw bench.crash(
            job.blame(rule).unless(Rule.XFER_17),
            name + " did not return, although the transfer had completed");
      }
      throw halt;
    }
  }

  void reportUnreportedError(String call, Moment returned) {
    bench
        .monitor()
        .reportAndStop(
            Blame.on(Rule.XFER_16),
            call + " reported success after a bus error",
            returned.shows("no error"));
  }

  /** Makes a call that must not be refused. */
  <T> T make(Job job, String name, Rule rule, Blame blame, Supplier<T> call) {
    return bench.valueOf(name, blame, attempt(job, name, rule, blame, call));
  }

  /** Records that the job's buffers are their owner's again since {@code moment}. */
  void withdraw(Job job, Rule rule, String event, Moment moment) {
    for (Loan loan : job.loans) {
      loan.withdraw(
          job.blameEarlyEnd(rule),
          "after " + event,
          moment.shows("the CPU owns the buffers from here on"));
    }
  }

  /** As {@link #withdraw}, for a call that promises the DMA's writes to its caller. */
  void giveBack(Job job, Rule rule, String event, Moment moment) {
    job.endedBy = rule;
    withdraw(job, rule, event, moment);
    for (Loan loan : job.loans) {
      watcher.fences.givenBack(loan, rule, moment);
    }
  }
}

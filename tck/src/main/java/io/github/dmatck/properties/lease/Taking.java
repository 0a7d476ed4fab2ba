package io.github.dmatck.properties.lease;

import static io.github.dmatck.properties.lease.Lending.describe;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.lease.Loan.Phase;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.LeaseHandle.Taken;
import io.github.dmatck.spi.Span;

/** Takes regions back, and checks what comes. */
final class Taking {
  private final Bench bench;
  private final Monitor monitor;
  private final LeaseWatcher watcher;
  private final Traffic traffic;

  Taking(Bench bench, LeaseWatcher watcher, Traffic traffic) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.watcher = watcher;
    this.traffic = traffic;
  }

  void take(Loan loan) {
    monitor.narrate(() -> "take " + loan.name() + " back, with the DMA idle");
    traffic.finish();
    Blame blame = loan.blame(Rule.LEASE_5);
    begin(loan, "take", Blame.on(Rule.LEASE_3));
    long budget = traffic.budget(loan.holding);
    end(loan, bench.call("take", blame, budget, () -> loan.handle().take(watcher)), blame);
  }

  /** Tries at once if the DMA can still write; otherwise nothing excuses a refusal. */
  void takeGuarded(Loan loan) {
    boolean early = loan.writesToCome > 0;
    monitor.narrate(
        () ->
            "guarded take of "
                + loan.name()
                + (early
                    ? ", with " + Words.count(loan.writesToCome, "write") + " to come"
                    : ", with the DMA idle"));
    if (early) {
      monitor.reach(Rule.LEASE_8);
    } else {
      traffic.finish();
    }
    Blame blame = Blame.on(Rule.LEASE_8).unless(Rule.LEASE_5);
    Blame unfenced = Blame.on(Rule.LEASE_3);
    begin(loan, "guarded take", early ? unfenced.unless(Rule.LEASE_8) : unfenced);
    long budget = traffic.budget(loan.holding);
    Answer<Taken> answer =
        bench.attempt("guarded take", blame, budget, () -> loan.handle().guardedTake(watcher));
    // Firmware that has panicked has no lease left to use.
    if (early && answer.refused() && !bench.panicked()) {
      monitor.note(() -> "guarded take is refused");
      loan.phase = Phase.LENT;
      loan.refusedTake = true;
    } else {
      end(loan, bench.valueOf("guarded take", blame, answer), Blame.on(Rule.LEASE_5));
    }
  }

  private void begin(Loan loan, String call, Blame unfenced) {
    monitor.note(() -> call + " " + loan.name());
    watcher.unfenced = unfenced;
    loan.phase = Phase.TAKING;
    loan.coverage.reset();
  }

  private void end(Loan loan, Taken taken, Blame blame) {
    Evidence lent = loan.lentSince();
    loan.since = monitor.note(() -> "take returns " + describe(taken.region(), loan.holding));
    loan.phase = Phase.TAKEN;
    if (loan.terms.writable() && !loan.isEmpty()) {
      checkAcquire(loan, lent);
    }
    // The watcher sees the writes that a guard did not wait for.
    traffic.finish();
    watcher.loans.remove(loan);
    loan.holding.loan = null;
    loan.holding.taken = loan;
    checkSpans(loan, taken, blame, lent);
    checkContents(loan, blame);
  }

  private void checkAcquire(Loan loan, Evidence lent) {
    monitor.reach(Rule.LEASE_3);
    Coverage coverage = loan.coverage;
    Evidence returned = loan.since.shows("the caller may load from here on");
    if (coverage.wasUndone()) {
      monitor.report(
          watcher.unfenced,
          "the DMA wrote " + loan.name() + " after the acquire fence",
          coverage.lastWrite().shows("no acquire fence follows this write"),
          returned);
    } else if (!coverage.isComplete()) {
      monitor.report(
          watcher.unfenced,
          "take issued no acquire fence over " + loan.holding.region.element(coverage.firstBare()),
          lent,
          returned);
    }
  }

  private void checkSpans(Loan loan, Taken taken, Blame blame, Evidence lent) {
    Holding holding = loan.holding;
    Span whole = new Span(holding.address(), holding.length());
    if (!loan.isRegion(taken.region())) {
      reportSpan(loan, "take returned ", taken.region(), loan.span, blame, lent);
    } else if (!taken.whole().equals(whole)
        && !(whole.length() == 0 && loan.isRegion(taken.whole()))) {
      reportSpan(loan, "the region unwrapped to ", taken.whole(), whole, blame, lent);
    }
  }

  private void reportSpan(Loan loan, String how, Span got, Span due, Blame blame, Evidence lent) {
    monitor.report(
        blame.unless(Rule.LEASE_1),
        how + describe(got, loan.holding) + ", not " + describe(due, loan.holding),
        lent,
        loan.since.shows("something else comes back"));
  }

  private void checkContents(Loan loan, Blame blame) {
    Holding holding = loan.holding;
    monitor.reach(Rule.LEASE_5);
    int wrong = holding.firstWrongWord(0, holding.length());
    if (wrong < 0) {
      return;
    }
    if (!loan.spoilt) {
      int address = holding.addressOf(wrong);
      int held = bench.chip().sram().peek(address, holding.wordSize());
      String word = holding.region.element(address);
      boolean inside = wrong >= loan.terms.start() && wrong < loan.terms.end();
      Moment read = monitor.noteAccess(() -> "read " + word, address, holding.wordSize());
      monitor.report(
          blame,
          "after take, "
              + word
              + (inside ? " holds " : ", outside the window, holds ")
              + Words.hex(held)
              + ", not "
              + Words.hex(holding.expectedWord(wrong)),
          loan.since.shows("the buffer comes back"),
          read.shows("neither its owner nor the DMA left this there"));
    }
    holding.acceptContents();
  }
}

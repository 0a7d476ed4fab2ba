package io.github.dmatck.properties.lease;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.lease.LeaseStep.Action;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Span;

/** Makes leases and uses them, short of taking them back. */
final class Lending {
  private final Bench bench;
  private final Monitor monitor;
  private final LeaseWatcher watcher;
  private final Traffic traffic;

  Lending(Bench bench, LeaseWatcher watcher, Traffic traffic) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.watcher = watcher;
    this.traffic = traffic;
  }

  /** Says what a span is: "3 bytes at 0x20010020". */
  static String describe(Span span, Holding holding) {
    return Words.amount(span.length(), holding.wordSize()) + " at " + Words.address(span.address());
  }

  void lend(Holding holding, LeaseRequest terms) {
    Loan loan = new Loan(holding, terms);
    monitor.narrate(() -> "lend " + loan.name() + (terms.writable() ? "" : ", read-only"));
    loan.since = monitor.note(() -> "lend " + loan.name());
    loan.coverage.reset();
    holding.loan = loan;
    watcher.loans.add(loan);
    Blame blame =
        holding.taken == null
            ? Blame.on(Rule.LEASE_1)
            : holding.taken.blame(Rule.LEASE_5).unless(Rule.LEASE_1);
    loan.grantedAs(
        bench.call(
            "lend", blame, traffic.budget(holding), () -> holding.lendable().lend(terms, watcher)));
    loan.since = monitor.note(() -> "lend returns");
    if (!loan.isEmpty()) {
      monitor.reach(Rule.LEASE_2);
      checkRelease(loan);
      checkContents(loan);
    }
    checkSpan(loan);
  }

  private void checkRelease(Loan loan) {
    Coverage coverage = loan.coverage;
    if (coverage.wasUndone()) {
      monitor.report(
          Blame.on(Rule.LEASE_2),
          "lend stored to " + loan.name() + " after its release fence",
          coverage.lastWrite().shows("no release fence follows this store"),
          loan.since.shows("the DMA may start from here on"));
    } else if (!coverage.isComplete()) {
      monitor.report(
          Blame.on(Rule.LEASE_2),
          "lend issued no release fence over " + loan.holding.region.element(coverage.firstBare()),
          loan.since.shows("the DMA may start from here on"));
    }
  }

  private void checkContents(Loan loan) {
    Holding holding = loan.holding;
    int wrong = holding.firstWrongWord(loan.terms.start(), loan.terms.end());
    if (wrong >= 0) {
      monitor.report(
          Blame.on(Rule.LEASE_2),
          "after lend, "
              + holding.region.element(holding.addressOf(wrong))
              + " does not hold what its owner stored",
          loan.since.shows("the DMA would read something else"));
      holding.acceptContents();
    }
  }

  /** Asks for the pointer and the length, as a driver does before it programs the DMA. */
  void checkSpan(Loan loan) {
    Holding holding = loan.holding;
    Blame blame = loan.blame(Rule.LEASE_1);
    Span span = bench.call("span", blame, traffic.budget(holding), loan.handle()::span);
    monitor.reach(Rule.LEASE_1);
    if (!loan.isRegion(span) && !loan.misreported) {
      loan.misreported = true;
      String wrong = describe(span, holding);
      Moment answer = monitor.note(() -> "the lease reports " + wrong);
      monitor.report(
          blame,
          "the lease of " + describe(loan.span, holding) + " reports " + wrong,
          loan.lentSince(),
          answer.shows("this is not " + loan.name()));
    }
  }

  void use(Loan loan, Action action) {
    switch (action) {
      case ASK -> monitor.narrate(() -> "ask the lease of " + loan.name() + " where it points");
      case MOVE -> run(loan, "move", Rule.LEASE_1, loan.handle()::move);
      case PRINT -> run(loan, "print", Rule.LEASE_4, loan.handle()::print);
    }
    if (!loan.isEmpty()) {
      monitor.reach(Rule.LEASE_4);
    }
    checkSpan(loan);
  }

  void abandon(Loan loan, boolean forget) {
    loan.phase = Loan.Phase.ABANDONED;
    if (forget) {
      monitor.narrate(() -> "forget the lease of " + loan.name());
    } else {
      run(loan, "drop", Rule.LEASE_6, loan.handle()::close);
      monitor.reach(Rule.LEASE_6);
    }
  }

  private void run(Loan loan, String verb, Rule rule, Runnable call) {
    monitor.narrate(() -> verb + " the lease of " + loan.name());
    monitor.note(() -> verb + " the lease of " + loan.name());
    bench.call(
        verb,
        loan.blame(rule),
        traffic.budget(loan.holding),
        () -> {
          call.run();
          return true;
        });
  }
}

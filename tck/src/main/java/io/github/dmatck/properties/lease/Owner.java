package io.github.dmatck.properties.lease;

import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Monitor;
import io.github.dmatck.monitor.Words;
import io.github.dmatck.properties.Answer;
import io.github.dmatck.properties.Bench;
import io.github.dmatck.properties.Patterns;
import io.github.dmatck.properties.lease.LeaseStep.Misuse;
import io.github.dmatck.properties.lease.LeaseStep.Offence;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseHandle;
import java.util.Set;
import java.util.function.Supplier;

/** A buffer's owner in a language without a borrow checker, who uses it rightly and wrongly. */
final class Owner {
  private static final Set<Offence> OF_TAKEN_LEASES =
      Set.of(Offence.TAKE_AGAIN, Offence.GUARDED_TAKE_AGAIN, Offence.ASK_TAKEN);

  private final Bench bench;
  private final Monitor monitor;
  private final LeaseWatcher watcher;
  private final Traffic traffic;
  private final Set<Feature> features;

  Owner(Bench bench, LeaseWatcher watcher, Traffic traffic, Set<Feature> features) {
    this.bench = bench;
    this.monitor = bench.monitor();
    this.watcher = watcher;
    this.traffic = traffic;
    this.features = features;
  }

  /** Uses a buffer that is not lent: a view that refuses everything must not pass. */
  void access(Holding holding, boolean store, int index) {
    Blame blame =
        holding.taken == null ? Blame.on(Rule.LEASE_7) : holding.taken.blame(Rule.LEASE_5);
    int address = holding.addressOf(index);
    String word = holding.region.element(address);
    monitor.narrate(() -> (store ? "store to " : "load ") + word);
    long budget = traffic.budget(holding);
    if (store) {
      byte[] bytes = Patterns.noise(holding.wordSize(), holding.expectedWord(index));
      int value = Patterns.word(bytes, 0, holding.wordSize());
      bench.call("store", blame, budget, () -> store(holding, index, value));
      holding.expect(address, bytes);
      return;
    }
    int value = bench.call("load", blame, budget, () -> holding.lendable().load(index));
    int due = holding.expectedWord(index);
    if (value != due) {
      Moment loaded = monitor.note(() -> "load returns " + Words.hex(value));
      monitor.report(
          blame,
          "the owner loaded " + Words.hex(value) + " from " + word + ", not " + Words.hex(due),
          loaded.shows("this is not what was last written there"));
    }
  }

  /** Tells whether the offence is one that the subject must refuse for this buffer now. */
  boolean canCommit(Holding holding, Offence offence) {
    Loan loan = holding.loan;
    boolean lent = loan != null && !loan.isEmpty();
    // While the DMA only reads, so may the CPU.
    boolean exclusive = loan != null && lent && loan.terms.writable();
    return switch (offence) {
      case LEND -> lent;
      case STORE -> lent && features.contains(Feature.WORD_ACCESS);
      case LOAD -> exclusive && features.contains(Feature.WORD_ACCESS);
      case LEND_READ_ONLY -> exclusive && features.contains(Feature.READ_ONLY);
      case LEND_AFTER_SHARING -> lent && !exclusive;
      case TAKE_AGAIN, ASK_TAKEN -> holding.taken != null;
      case GUARDED_TAKE_AGAIN -> holding.taken != null && features.contains(Feature.GUARDED_TAKE);
    };
  }

  void misuse(Holding holding, Misuse step) {
    Loan taken = holding.taken;
    Loan loan = holding.loan;
    if (taken != null && OF_TAKEN_LEASES.contains(step.offence())) {
      useTaken(taken, step.offence());
    } else if (loan != null) {
      useLent(loan, step.offence(), step.index());
    }
    if (loan != null) {
      loan.refusedMisuse = true;
    }
  }

  private void useTaken(Loan loan, Offence offence) {
    LeaseHandle handle = loan.handle();
    Blame blame = Blame.on(Rule.LEASE_7);
    String name = loan.name();
    switch (offence) {
      case TAKE_AGAIN ->
          mustRefuse(loan, blame, "a second take of " + name, () -> handle.take(watcher));
      case GUARDED_TAKE_AGAIN ->
          mustRefuse(
              loan, blame, "a second, guarded take of " + name, () -> handle.guardedTake(watcher));
      default -> mustRefuse(loan, blame, "asking the taken lease of " + name, handle::span);
    }
  }

  private void useLent(Loan loan, Offence offence, int choice) {
    Holding holding = loan.holding;
    boolean abandoned = loan.phase == Loan.Phase.ABANDONED;
    Blame blame = abandoned ? Blame.on(Rule.LEASE_6).unless(Rule.LEASE_7) : Blame.on(Rule.LEASE_7);
    int index = loan.terms.start() + Math.floorMod(choice, loan.span.length());
    String word = holding.region.element(holding.addressOf(index));
    switch (offence) {
      case STORE -> mustRefuse(loan, blame, "a store to " + word, () -> store(holding, index, 0));
      case LOAD ->
          mustRefuse(loan, blame, "a load of " + word, () -> holding.lendable().load(index));
      default -> {
        if (offence == Offence.LEND_AFTER_SHARING) {
          shareAndTake(loan, blame);
        }
        boolean writable = offence != Offence.LEND_READ_ONLY;
        boolean windowed = features.contains(Feature.WINDOWS) && choice % 2 != 0;
        int start = windowed ? index : 0;
        int end = windowed ? index + 1 : holding.length();
        var terms = new LeaseTerms(writable, windowed, start, end, loan.terms.channel());
        String what = "a second lease of " + (windowed ? word : holding.name());
        mustRefuse(loan, blame, what, () -> holding.lendable().lend(terms, watcher));
      }
    }
  }

  /** A subject may allow a second reader, whose take must then leave the first lease in force. */
  private void shareAndTake(Loan loan, Blame blame) {
    String what = "a second read-only lease of " + loan.name();
    monitor.narrate(() -> "ask for " + what + ", and take it back if it is granted");
    traffic.finish();
    monitor.note(() -> "ask for " + what);
    long budget = traffic.budget(loan.holding);
    Answer<LeaseHandle> second =
        bench.attempt(what, blame, budget, () -> loan.holding.lendable().lend(loan.terms, watcher));
    if (!second.refused()) {
      monitor.note(() -> "take the second lease");
      bench.call("taking " + what, blame, budget, () -> second.value().take(watcher));
    }
  }

  private void mustRefuse(Loan loan, Blame blame, String what, Supplier<?> call) {
    monitor.narrate(() -> "try " + what);
    monitor.note(() -> "try " + what);
    boolean abandoned = loan.phase == Loan.Phase.ABANDONED;
    monitor.reach(abandoned ? Rule.LEASE_6 : Rule.LEASE_7);
    Blame usual = watcher.trespass;
    watcher.trespass = blame;
    boolean refused = bench.attempt(what, blame, traffic.budget(loan.holding), call).refused();
    watcher.trespass = usual;
    if (!refused) {
      monitor.reportAndStop(
          blame,
          what + " was not refused",
          loan.phase == Loan.Phase.TAKEN ? loan.since.shows("the lease ends") : loan.lentSince(),
          monitor.note(() -> "the call returns").shows("it should have thrown"));
    }
  }

  private static boolean store(Holding holding, int index, int value) {
    holding.lendable().store(index, value);
    return true;
  }
}

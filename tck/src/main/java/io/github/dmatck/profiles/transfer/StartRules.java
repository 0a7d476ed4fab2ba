package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.generation.Draw.weight;
import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;

/** The XFER rules about transfers that are asked for in an unusual situation. */
final class StartRules extends TransferChecks {
  private static final List<Action> ENDS =
      List.of(Action.WAIT, Action.ABORT, Action.DROP, Action.RUN_SCOPED);

  /** An empty transfer ends and touches nothing. */
  static void xfer12(Definition<TransferDeclaration> rule) {
    needsNoCallerDuty(rule, CallerDuty.COUNT_ABOVE_ZERO, "a count above 0");
    opensWith(rule, it -> List.of(it.start(), it.end, it.start(it.specs.empty()), it.poll, it.end));
    rule.covers(TransferState.class, it -> it.spec.words() == 0);
    rule.reachedOn(GivenBack.class, it -> of(it.call()).spec.words() == 0);
    rule.reachedOn(Refused.class, it -> it.transfer().spec.words() == 0);
    Judge ifOnlyEmpty = rule.unless(Rule.XFER_1, Rule.XFER_2);
    rule.on(NeedlessAccess.class, it -> it.access().stop(ifOnlyEmpty, "for an empty transfer"));
  }

  /** A start on a busy channel waits or is refused, and each buffer comes back exactly once. */
  static void xfer14(Definition<TransferDeclaration> rule) {
    needsNoCallerDuty(rule, CallerDuty.IDLE_CHANNEL, "an idle channel");
    opensWith(
        rule,
        it -> {
          Arbitrary<Step> then =
              Draw.oneOf(weight(2, it.pass), weight(2, it.end), weight(1, it.forget));
          return List.of(it.start(), it.pass, then, it.startAgain(), it.await, it.end);
        });
    Predicate<TransferState.Arrival> isHazard =
        it ->
            it.busy()
                || (it.previous() != null
                    && it.previous().activity.isTriggered()
                    && !hasHandles(rule.declared));
    rule.reachedOnCall(
        call -> call.is(Action.START, Action.RUN_SCOPED) && isHazard.test(of(call).arrival()));
    // It cannot be asked for a busy channel, but it may pick one.
    rule.reachedOn(Triggered.class, it -> offers(rule, Feature.OWN_CHANNELS));
    rule.covers(TransferState.class, TransferState::isContended);
    rule.covers(Refused.class, it -> it.transfer().arrival().previous() != null);
    // A call that ends a transfer badly upsets the next one, which is no second defect.
    rule.unless(Rule.XFER_7)
        .covers(TransferState.class, it -> it.arrival().afterAbort() && !it.isContended());
    for (Action end : ENDS) {
      Judge ifEndedWell = rule.unless(ruleOn(end));
      ifEndedWell.covers(TransferState.class, it -> it.leftRunningBy() == end);
      ifEndedWell.covers(Refused.class, it -> it.transfer().arrival().endedBy() == end);
    }

    rule.on(Freed.class, it -> checkFree(rule.check("returns"), it));
    rule.on(GivenBack.class, it -> checkOnce(rule.check("returns"), it));
  }

  private static void checkFree(Judge rule, Freed free) {
    BufferLoan loan = (BufferLoan) free.memory();
    String freed = "the subject freed " + loan.name();
    Evidence now = free.now().shows("not its to free");
    if (loan.ownership() != Ownership.OWNED) {
      rule.stop(freed + ", which it does not own", now);
    } else if (free.before() != null) {
      rule.stop(freed + " twice", now);
    } else if (((TransferState) loan.borrower).isOver()) {
      rule.stop(freed + " after giving it back", now);
    }
  }

  private static void checkOnce(Judge rule, GivenBack back) {
    if (back.call().is(Action.ABORT)) {
      checkReturned(rule.unless(Rule.XFER_6), back);
    }
    back.doubleReturn().ifPresent(how -> rule.report(how, back.moment().shows("already freed")));
  }

  /** A bad word size or alignment is refused. */
  static void xfer15(Definition<TransferDeclaration> rule) {
    rule.needs(
        !rule.declared.typedWords(), "its types refuse bad sizes and alignments at compile time");
    rule.needs(!rule.declared.wordSizes().equals(Set.of(1)), "it moves only bytes");
    needsNoCallerDuty(rule, CallerDuty.ALIGNMENT, "word sizes and alignment");
    opensWith(rule, steps -> List.of(steps.start(steps.specs.anyWordSizeAndAlignment())));
    String what = "a word size or an alignment that the chip cannot move";
    rule.covers(TransferState.class, it -> !it.spec.isMovable());
    rule.reachedOn(Refused.class, it -> !it.transfer().spec.isMovable());
    rule.on(
        Accepted.class, it -> !it.transfer().spec.isMovable(), it -> stopAccepted(rule, it, what));
    rule.on(
        Triggered.class,
        it -> it.transfer() != null && !it.transfer().spec.isMovable(),
        it ->
            rule.stop(
                "a transfer with " + what + " was triggered", rule.now("too late to refuse")));
  }

  /** A bus error is not reported as success. */
  static void xfer16(Definition<TransferDeclaration> rule) {
    rule.needs(rule.declared.errorReports(), "it declares no error reports");
    rule.needs(
        !TransferSpec.Route.faulting(rule.declared).isEmpty(),
        "it only copies memory, which gives no bus error");
    // With interrupts, XFER-17 has these sweeps.
    if (hasHandles(rule.declared)
        && rule.declared.completion() == TransferDeclaration.Completion.POLLED) {
      rule.sweeps(() -> new TransferSweep(rule.declared, 1).besideBusErrors());
    }
    opensWith(
        rule,
        it -> List.of(it.start(it.specs.faulting()), it.pass, it.await, it.startAgain(), it.await));
    rule.covers(TransferState.class, it -> it.spec.faults());
    rule.on(EndedInFault.class, it -> reachedBy(rule, of(it.call())));
    rule.on(
        EndedInFault.class,
        it -> !it.reported(),
        it -> {
          String call = it.call().name();
          rule.check("success")
              .about(of(it.call()))
              .stop(
                  call + " reported success after a bus error",
                  rule.note(call + " returns", "no error"));
        });
    // The handler may have other channels to serve, so this one does not end the scenario.
    rule.on(
        FailureSignalled.class,
        it -> runsAgain(rule, it.transfer()),
        it -> reportRestart(rule, it.transfer()));
    rule.on(EndedInFault.class, it -> checkHalted(rule, of(it.call())));
    rule.on(
        Triggered.class,
        it ->
            it.transfer() != null
                && (it.transfer().isOver() || it.transfer().signals.toldOfFailure()),
        it -> checkHalted(rule, requireNonNull(it.transfer())));
    // A handler may report a bus error by panicking, whatever it has interrupted.
    rule.on(
        Triggered.class,
        it -> it.transfer() != null && it.transfer().spec.faults(),
        it -> rule.on(Threw.class, any -> rule.monitor().inHandler(), any -> rule.endWell()));
  }

  /** Whatever a channel does that was started again would be put down to the next transfer. */
  private static void checkHalted(Judge rule, TransferState transfer) {
    if (runsAgain(rule, transfer)) {
      reportRestart(rule, transfer);
      rule.monitor().stop();
    }
  }

  private static boolean runsAgain(Judge rule, TransferState transfer) {
    boolean flagged = (rule.chip().dma().interrupts().flags() >> transfer.dmaChannel() & 1) != 0;
    return transfer.activity.wasRestartedAfterError() && (transfer.isBusy() || flagged);
  }

  private static void reportRestart(Judge rule, TransferState transfer) {
    rule.report(
        transfer.signals.whose() + " was reported as failed, but its channel was started again",
        rule.now("the caller takes it for ended"));
  }
}

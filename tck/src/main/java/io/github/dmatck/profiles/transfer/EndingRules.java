package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The XFER rules about the calls that end a transfer. */
public final class EndingRules extends TransferChecks {
  /** Done means done, and the same buffers come back. */
  static void xfer6(Definition<TransferDeclaration> rule) {
    needsHandles(rule);
    opensWith(
        rule,
        TransferSteps::plainTransfer,
        steps -> List.of(weight(3, steps.onFreeBus(steps.start(steps.specs.large())))));
    rule.sweeps(
        () -> List.of(new TransferSweep(rule.declared, 1).during(new TransferStep.Wait(0))));
    reachedIfBusy(rule, Action.IS_DONE, Action.WAIT);
    rule.on(
        GivenBack.class,
        it -> offers(rule, Feature.NO_WAIT) && it.call().is(Action.WAIT),
        it -> reachedBy(rule, of(it.call())));
    mustWakeUp(rule, Action.WAIT, rule.declared);
    rule.mustReturn(Action.IS_DONE, Action.WAIT);
    forbidDmaAfter(rule, end -> end.during() == Action.IS_DONE || end.during() == Action.WAIT);
    // A call about another transfer may have cleared the flag that is polled.
    rule.on(
        NeverDone.class,
        it ->
            it.stop(
                rule.aspect("never-done")
                    .unlessIf(((TransferState) it.borrower()).hasCompany(), Rule.XFER_13)));
    rule.on(
        GivenBack.class,
        it -> it.call().is(Action.WAIT),
        it -> checkReturned(rule.check("buffers").about(of(it.call())), it));
  }

  /** After abort returns, the DMA no longer touches the buffers. */
  static void xfer7(Definition<TransferDeclaration> rule) {
    needsHandles(rule);
    rule.needs(rule.declared.operations().contains(Operation.ABORT), "it has no abort");
    opensWith(rule, steps -> List.of(steps.start(), steps.pass, steps.abort));
    sweepsThrough(rule, new TransferStep.Abort(0));
    Predicate<Call> meetsWordsInFlight =
        call -> call.is(Action.ABORT) && of(call).wordsInFlight() > 0;
    rule.reachedOnCall(meetsWordsInFlight);
    rule.reachedOn(
        RegisterWrite.class, it -> it.call() != null && meetsWordsInFlight.test(it.call()));
    rule.mustReturn(Action.ABORT);
    // A stop that completes later ends as a wait does, and has whatever defect that has.
    rule.covers(TransferState.class, TransferState::isStopping);
    rule.on(
        NeverSignalled.class,
        it -> it.transfer().isStopping(),
        it ->
            rule.unless(Rule.XFER_17)
                .stop(
                    "the stop is never told: "
                        + it.transfer().signals.whose()
                        + " was never signalled",
                    rule.note("nothing more will happen", "the caller sleeps for ever")));
    forbidDmaAfter(rule, end -> end.during() == Action.ABORT);
  }

  /** Dropping a running transfer stops the DMA first. */
  static void xfer9(Definition<TransferDeclaration> rule) {
    needsHandles(rule);
    rule.needs(rule.declared.operations().contains(Operation.CLOSE), "it has no destructor");
    opensWith(rule, steps -> List.of(steps.start(), steps.pass, steps.drop));
    sweepsThrough(rule, new TransferStep.Drop(0));
    reachedIfBusy(rule, Action.DROP);
    // A destructor that aborts the channel has whatever defect abort has.
    Function<Object, Judge> of =
        it -> rule.unlessIf(((TransferState) it).activity.wasAborted(), Rule.XFER_7);
    rule.mustReturn(
        call -> call.is(Action.DROP), call -> of.apply(call.about()).about(call.about()));
    rule.on(
        LateAccess.class,
        it -> it.withdrawal().during() == Action.DROP,
        it -> stopLate(of.apply(it.loan().borrower), it));
  }

  /** Forgetting a running transfer is safe. */
  static void xfer10(Definition<TransferDeclaration> rule) {
    needsHandles(rule);
    opensWith(rule, steps -> List.of(steps.start(), steps.pass, steps.forget));
    reachedIfBusy(rule, Action.FORGET);
    rule.mustReturn(Action.FORGET);
    forbidDmaAfter(rule, end -> end.during() == Action.FORGET);
    // An adapter that stopped or awaited the DMA there would pass this rule for its HAL.
    String touched =
        "the adapter touched the DMA when told of a forget, which runs no code of the HAL";
    rule.on(
        DmaTouched.class,
        it -> it.call().is(Action.FORGET),
        it ->
            rule.check("notice").stop(touched, rule.now("a caller that forgets does not do this")));
  }

  /** A scoped call ends only when the DMA is idle. */
  static void xfer11(Definition<TransferDeclaration> rule) {
    rule.needs(rule.declared.ownerships().contains(Ownership.SCOPED), "it has no scoped transfers");
    opensWith(
        rule,
        steps -> List.of(steps.runScoped(steps.ordinary())),
        steps -> List.of(weight(3, steps.onFreeBus(steps.runScoped(steps.specs.large())))));
    rule.reachedOn(
        GivenBack.class,
        it -> it.call().is(Action.RUN_SCOPED) && of(it.call()).activity.isTriggered());
    // A scoped call is a start and a wait, and has whatever defect those have.
    mustWakeUp(rule.unless(Rule.XFER_6), Action.RUN_SCOPED, rule.declared);
    mustAccept(rule.unless(Rule.XFER_1, Rule.XFER_6), Action.RUN_SCOPED, rule.declared);
    forbidDmaAfter(rule.unless(Rule.XFER_6), end -> end.during() == Action.RUN_SCOPED);
  }

  /** Progress counts only words that have landed. */
  static void xfer20(Definition<TransferDeclaration> rule) {
    rule.needs(offers(rule, Feature.PROGRESS), "it declares no progress reports");
    needsHandles(rule);
    opensWith(rule, it -> List.of(it.start(), it.pass, it.progress, it.abort));
    Step abort = new TransferStep.Abort(0);
    rule.sweeps(
        () ->
            List.of(
                new TransferSweep(rule.declared, TransferSweep.WORDS_TO_CUT_SHORT)
                    .during(new AskProgress(0), abort)));
    rule.mustReturn(Action.PROGRESS);
    // Words that do not land as they should are no matter of counting.
    rule.on(
        ProgressReported.class,
        it -> !it.transfer().isContended(),
        it -> checkProgress(rule.unless(Rule.XFER_1, Rule.XFER_2), it.transfer(), it.words()));
  }

  /** On an RP2350, a channel is disabled before it is aborted. */
  static void xfer21(Definition<TransferDeclaration> rule) {
    DmaEngine dma = rule.chip().dma();

    boolean hasAbort = rule.declared.operations().contains(Operation.ABORT);
    rule.needs(!dma.layout().hasFirstErrata(), "its chip is not an RP2350");
    needsHandles(rule);
    rule.needs(
        hasAbort || rule.declared.operations().contains(Operation.CLOSE),
        "it has neither an abort nor a destructor");
    rule.needsHazard("it never aborts a busy channel");
    opensWith(rule, it -> List.of(it.start(), it.pass, hasAbort ? it.abort : it.drop));
    rule.on(
        Commanding.class,
        it -> it.command() == ChipObserver.Command.ABORT,
        it -> {
          for (int rest = it.channels() & dma.busy(); rest != 0; rest &= rest - 1) {
            int channel = Integer.numberOfTrailingZeros(rest);
            rule.reached();
            if (dma.channel(channel).isEnabled()) {
              rule.report(
                  "channel " + channel + " was aborted with its EN bit set",
                  rule.now("this may trigger it again"));
            }
          }
        });
  }

  /** Asks how many of a transfer's words have landed. */
  public record AskProgress(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.current(pick).filter(it -> !it.isReportedDone()).ifPresent(player::askProgress);
    }
  }

  private static void checkProgress(Judge rule, TransferState transfer, long claimed) {
    reachedBy(rule, transfer);
    int landed = transfer.wordsLanded();
    String message =
        "it reported "
            + claimed
            + " of "
            + Words.count(transfer.spec.words(), "word")
            + " as landed, when "
            + landed
            + " had";
    if (transfer.isOver() && claimed != landed) {
      rule.unless(Rule.XFER_7).report("after an abort " + message, rule.now("the count is wrong"));
    } else if (claimed > landed) {
      rule.unlessIf(transfer.arrival().afterAbort(), Rule.XFER_7)
          .report(message, rule.now("too many"));
    }
  }

  private static void sweepsThrough(Definition<TransferDeclaration> rule, Step stop) {
    rule.sweeps(() -> List.of(new TransferSweep(rule.declared, 1).onceAwaited(stop)));
  }

  /** Counts a hazard for each such call that finds the DMA still at work. */
  private static void reachedIfBusy(Judge rule, Action... actions) {
    rule.reachedOnCall(call -> call.is(actions) && of(call).isBusy());
  }

  /** A call that waits for its interrupt hangs when that is lost, which is no second defect. */
  private static void mustWakeUp(Judge rule, Action wait, TransferDeclaration declared) {
    rule.on(
        Crashed.class,
        it -> it.call().is(wait) && declared.completion() != Completion.POLLED,
        it -> {
          TransferState transfer = of(it.call());
          if (it.cause() == Crash.Cause.HANG
              && transfer.activity.completed() != null
              && !transfer.isBusy()) {
            String message = wait.label() + " did not return, although the transfer had completed";
            Crashed hang = new Crashed(it.call(), it.cause(), message, it.thrown());
            rule.about(transfer).unless(Rule.XFER_17).crash(hang);
          }
        });
  }
}

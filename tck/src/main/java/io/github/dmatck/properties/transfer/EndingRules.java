package io.github.dmatck.properties.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.properties.Action;
import io.github.dmatck.properties.Call;
import io.github.dmatck.properties.Definition;
import io.github.dmatck.properties.Judge;
import io.github.dmatck.result.Crash;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The XFER rules about the calls that end a transfer. */
final class EndingRules extends TransferChecks {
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
    mustWakeUp(rule, Action.WAIT, rule.declared);
    rule.mustReturn(Action.IS_DONE, Action.WAIT);
    forbidDmaAfter(rule, end -> end.during() == Action.IS_DONE || end.during() == Action.WAIT);
    rule.on(NeverDone.class, it -> it.stop(rule));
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
        call -> call.is(Action.ABORT) && rule.chip().dma().inFlight(of(call).channel()) > 0;
    rule.reachedOn(Calling.class, it -> meetsWordsInFlight.test(it.call()));
    rule.reachedOn(
        RegisterWrite.class, it -> it.call() != null && meetsWordsInFlight.test(it.call()));
    rule.mustReturn(Action.ABORT);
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
        it -> rule.unlessIf(((Transfer) it).activity.wasAborted(), Rule.XFER_7);
    rule.on(
        Crashed.class,
        it -> it.call().is(Action.DROP),
        it -> of.apply(it.call().about()).about(it.call().about()).crash(it));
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

  private static void sweepsThrough(Definition<TransferDeclaration> rule, Step stop) {
    rule.sweeps(() -> List.of(new TransferSweep(rule.declared, 1).onceAwaited(0, stop)));
  }

  /** Counts a hazard for each such call that finds the DMA still at work. */
  private static void reachedIfBusy(Judge rule, Action... actions) {
    rule.reachedOn(Calling.class, it -> it.call().is(actions) && isBusy(rule, of(it.call())));
  }

  /** A call that waits for its interrupt hangs when that is lost, which is no second defect. */
  private static void mustWakeUp(Judge rule, Action wait, TransferDeclaration declared) {
    rule.on(
        Crashed.class,
        it -> it.call().is(wait) && declared.completion() != Completion.POLLED,
        it -> {
          Transfer transfer = of(it.call());
          if (it.cause() == Crash.Cause.HANG
              && transfer.activity.completed() != null
              && !isBusy(rule, transfer)) {
            String message = wait.label() + " did not return, although the transfer had completed";
            Crashed hang = new Crashed(it.call(), it.cause(), message, it.thrown());
            rule.about(transfer).unless(Rule.XFER_17).crash(hang);
          }
        });
  }

  private static boolean isBusy(Judge rule, Transfer transfer) {
    return rule.chip().dma().isBusy(transfer.channel());
  }
}

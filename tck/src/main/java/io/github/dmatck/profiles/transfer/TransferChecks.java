package io.github.dmatck.profiles.transfer;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Draw.Weighted;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** What the definitions of the XFER rules share. */
abstract class TransferChecks implements CallEvents, TransferEvents {
  /** A HAL may refuse more words than a 16-bit count holds. */
  static final int ALWAYS_ACCEPTED_WORDS = 0xFFFF;

  /** Gives the steps that lead to the rule's hazard. */
  static void opensWith(
      Definition<TransferDeclaration> rule,
      Function<TransferSteps, List<Arbitrary<Step>>> opening) {
    opensWith(rule, opening, steps -> List.of());
  }

  /** Gives also scenarios that no opening leads to, with their shares beside 97 of the others. */
  static void opensWith(
      Definition<TransferDeclaration> rule,
      Function<TransferSteps, List<Arbitrary<Step>>> opening,
      Function<TransferSteps, List<Weighted<Scenario>>> rarities) {
    rule.scenariosOf(
        lengths -> new TransferSteps(rule.declared, 30, lengths).scenarios(opening, rarities));
  }

  static boolean hasHandles(TransferDeclaration declared) {
    return declared.ownerships().size() > 1 || !declared.ownerships().contains(Ownership.SCOPED);
  }

  static void needsHandles(Definition<TransferDeclaration> rule) {
    rule.needs(hasHandles(rule.declared), "it has scoped transfers only, which XFER-11 judges");
  }

  static boolean offers(Definition<TransferDeclaration> rule, Feature feature) {
    return rule.declared.features().contains(feature);
  }

  static void needsNoCallerDuty(
      Definition<TransferDeclaration> rule, CallerDuty duty, String what) {
    rule.needs(
        !rule.declared.callerDuties().contains(duty), "it leaves " + what + " to its caller");
  }

  /** Forbids the DMA to touch a buffer whose loan has ended in a certain way. */
  static void forbidDmaAfter(Judge rule, Predicate<BufferLoan.Withdrawal> ending) {
    rule.on(LateAccess.class, it -> ending.test(it.withdrawal()), it -> stopLate(rule, it));
  }

  /** What came before on the channel is no excuse for giving buffers up early. */
  static void stopLate(Judge rule, LateAccess access) {
    TransferState transfer = (TransferState) access.loan().borrower;
    boolean unusual =
        transfer.isContended() || !transfer.spec.isOrdinary() || transfer.isStopping();
    access.stop(unusual ? rule.about(transfer) : rule);
  }

  /** Demands that a kind of start neither crashes, nor refuses what no rule lets it refuse. */
  static void mustAccept(Judge rule, Action start, TransferDeclaration declared) {
    rule.mustReturn(start);
    rule.on(
        Refused.class,
        it -> it.answer().call().is(start) && !mayRefuse(it.transfer(), declared),
        it -> rule.about(it, it.transfer()).crash(it.answer().asCrash(Crash.Cause.REFUSAL)));
  }

  static boolean refusesLengths(TransferState transfer, TransferDeclaration declared) {
    return transfer.spec.isUnequal() && declared.unequalLengths() == UnequalLengths.REFUSED;
  }

  private static boolean mayRefuse(TransferState transfer, TransferDeclaration declared) {
    return transfer.arrival().taken()
        || !transfer.spec.isOrdinary()
        || refusesLengths(transfer, declared)
        || transfer.spec.words() > ALWAYS_ACCEPTED_WORDS;
  }

  static void stopAccepted(Judge rule, Accepted start, String what) {
    String call = start.call().name();
    rule.stop(
        call + " accepted " + what, rule.note(call + " accepts", "it should have been refused"));
  }

  static void checkReturned(Judge rule, GivenBack back) {
    Evidence returned = back.moment().shows("not the buffers that were lent");
    back.mismatch().ifPresent(how -> rule.report(how, returned));
  }

  /** Returns the rule about a call that ends a transfer. */
  static Rule ruleOn(Action end) {
    return switch (end) {
      case ABORT -> Rule.XFER_7;
      case DROP -> Rule.XFER_9;
      case RUN_SCOPED -> Rule.XFER_11;
      default -> Rule.XFER_6;
    };
  }

  /** Counts the hazard if the subject has given this transfer to the DMA. */
  static void reachedBy(Judge rule, @Nullable TransferState transfer) {
    if (transfer != null && transfer.activity.isTriggered()) {
      rule.reached();
    }
  }

  static TransferState of(Call call) {
    return (TransferState) call.about();
  }
}

package io.github.dmatck.profiles.transfer;

import static java.util.Objects.requireNonNullElse;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.profiles.lending.FenceChecks;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The XFER rules about which words move, and who touches them when. */
final class MemoryRules extends TransferChecks {
  /** Exactly the words asked for arrive, in order. */
  static void xfer1(Definition<TransferDeclaration> rule) {
    opensWith(rule, TransferSteps::plainTransfer, TransferSteps::reuseAndLengths);
    mustAccept(rule, Action.START, rule.declared);
    String lengths = "unequal lengths, which the subject declares that it refuses";
    rule.on(
        Accepted.class,
        it -> it.transfer().spec.isMovable() && refusesLengths(it.transfer(), rule.declared),
        it -> stopAccepted(rule.check("lengths"), it, lengths));
    rule.on(Refused.class, it -> checkRefusal(rule.about(it.transfer()), it));
    forbidDmaAfter(rule, end -> end.during() == Action.START && !end.freed());
    rule.on(
        StrayStore.class, it -> it.stop(it.call() == null ? rule : rule.about(it.call().about())));
    // An overrun ends the scenario, so no audit would see the words that nobody asked for.
    Judge ifLent = rule.unless(Rule.XFER_2);
    rule.on(
        Overrun.class,
        it -> ifLent.about(it.loan().borrower).report(it.access().describe(rule) + " too"));
    rule.on(AtRest.class, it -> audit(rule, it.transfer()));
    BarrierRules.define(rule);
  }

  private static void checkRefusal(Judge rule, Refused refusal) {
    String call = refusal.answer().call().name();
    if (refusal.transfer().activity.wroteRegisters()) {
      rule.stop(
          call + " refused the transfer, but had already written to the DMA's registers",
          rule.note(call + " refuses", "a refusal touches nothing"));
    }
  }

  private static void audit(Judge general, TransferState transfer) {
    // In the longer of two buffers an overrun is not seen as one, nor a store after the DMA's last.
    Judge rule =
        general
            .about(transfer, requireNonNullElse(transfer.activity.intruder(), transfer))
            .unlessIf(transfer.spec.isUnequal(), Rule.XFER_2)
            .unlessIf(
                transfer.loans.stream().anyMatch(BufferLoan::wasStoredToAfterTrigger), Rule.XFER_3);
    if (transfer.isComplete()) {
      reachedBy(rule, transfer);
      auditPort(transfer).ifPresent(rule::report);
      transfer.wrongWord().ifPresent(word -> reportWord(rule, "the transfer", word));
    } else if (transfer.fate() == TransferState.Fate.REFUSED) {
      transfer.wrongWord().ifPresent(word -> reportWord(rule, "a refused transfer", word));
    }
  }

  private static void reportWord(Judge rule, String after, AuditedMemory.WrongWord word) {
    String is = " is " + word.difference();
    rule.report("after " + after + ", " + word.name() + is, word.read(rule).shows("it" + is));
  }

  private static Optional<String> auditPort(TransferState transfer) {
    TransferSpec spec = transfer.spec;
    String port = transfer.name("port");
    int[] received = transfer.port.received();
    int moved = spec.readsMemory() ? received.length : transfer.port.taken();
    if (transfer.port.overflows() + transfer.port.underflows() > 0) {
      return Optional.of("the DMA outran " + port + ": its DREQ did not pace the channel");
    } else if (spec.hasPort() && moved != spec.words()) {
      String asked = Words.amount(spec.words(), spec.wordSize());
      return Optional.of(port + " moved " + moved + " where the call asked for " + asked);
    }
    Optional<AuditedMemory.WrongWord> wrong = transfer.loans.get(0).auditSent(received, 0, moved);
    return wrong
        .filter(it -> spec.readsMemory())
        .map(it -> "word " + it.index() + " to reach " + port + " is " + it.difference());
  }

  /** The DMA touches only what was lent to it. */
  static void xfer2(Definition<TransferDeclaration> rule) {
    opensWith(rule, TransferSteps::plainTransfer, TransferSteps::reuseAndLengths);
    rule.reachedOn(Triggered.class, it -> it.transfer() != null);
    rule.on(
        StrayAccess.class,
        it -> {
          KitRegion near = rule.monitor().shadow().near(it.access().address());
          it.access().stop(rule, near == null ? "outside what was lent" : "outside " + near.name());
        });
    rule.on(SourceWritten.class, it -> it.access().stop(rule, "in the source"));
    rule.on(
        DeadFrameAccess.class,
        it -> {
          Evidence death = it.death().shows("the frame is dead from here on");
          it.access().stop(rule.check("frame"), "in a stack frame that had ended", death);
        });
    // The rule about a call that ends a transfer speaks of what that call frees.
    forbidDmaAfter(
        rule.check("freed"),
        end -> end.freed() && (end.during() == Action.START || end.during() == Action.IDLE));
  }

  /** The CPU leaves lent memory alone. */
  static void xfer3(Definition<TransferDeclaration> rule) {
    opensWith(rule, TransferSteps::plainTransfer);
    rule.reachedOn(Triggered.class, it -> it.transfer() != null);
    rule.on(Race.class, it -> stopRace(rule.about(it.loan().borrower), it));
  }

  private static void stopRace(Judge rule, Race race) {
    String name = race.loan().name();
    rule.stop(
        "the CPU "
            + (race.stored() ? "stored to " : "loaded from ")
            + name
            + " while the DMA was using it",
        race.cpu().shows(name + " is lent to the DMA"),
        rule.now("the DMA was not done with it"));
  }

  /** A release fence comes before the trigger. */
  static void xfer4(Definition<TransferDeclaration> rule) {
    rule.needs(
        rule.declared.fences() == Fences.INSTRUCTION,
        "a compiler fence leaves no instruction; its effects count in XFER-1 and XFER-3");
    opensWith(rule, TransferSteps::plainTransfer);
    rule.on(
        Triggered.class,
        it -> it.source() < 0,
        it -> checkReleased(rule.check("fence"), it.transfer()));
  }

  private static void checkReleased(Judge rule, @Nullable TransferState transfer) {
    if (transfer == null || transfer.spec.words() == 0 || !transfer.spec.isMovable()) {
      return;
    }
    rule.reached();
    transfer.loans.forEach(loan -> FenceChecks.checkReleased(rule, loan));
  }

  /** The end is observed, then an acquire fence follows. */
  static void xfer5(Definition<TransferDeclaration> rule) {
    rule.needs(
        !rule.declared.routes().equals(Set.of(TransferDeclaration.Route.MEMORY_TO_PERIPHERAL)),
        "it only sends, so it gives no destination back");
    opensWith(rule, TransferSteps::plainTransfer);
    rule.on(
        GivenBack.class,
        it -> of(it.call()).activity.isTriggered() && of(it.call()).spec.writesMemory(),
        it -> checkAcquired(rule, it, it.loans().get(it.loans().size() - 1)));
  }

  private static void checkAcquired(
      Definition<TransferDeclaration> rule, GivenBack back, BufferLoan loan) {
    rule.reached();
    // A call that returns too early has not observed the end either, and that is one defect.
    FenceChecks.checkObserved(rule.unless(ruleOn(back.call().action())), back, loan);
    if (rule.declared.fences() == Fences.INSTRUCTION) {
      FenceChecks.checkAcquired(
          rule.check("fence").unlessIf(back.call().is(Action.ABORT), Rule.XFER_7), back, loan);
    }
  }
}

package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Draw;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.Interrupts;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.profiles.KitDma;
import io.github.dmatck.profiles.StormDetector;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.jspecify.annotations.Nullable;

/** The XFER rules about how completions are delivered. */
public final class InterruptRules extends TransferChecks {

  /** An aborted transfer is not reported as completed. */
  static void xfer8(Definition<TransferDeclaration> rule) {
    needsInterrupts(rule);
    Set<Operation> operations = rule.declared.operations();
    rule.needs(
        operations.contains(Operation.ABORT) || operations.contains(Operation.CLOSE),
        "it cannot cut a transfer short");
    if (!operations.contains(Operation.ABORT)) {
      rule.needsHazard("it has no abort, and no drop has cut a transfer short");
    }
    opensWith(
        rule,
        it -> {
          Arbitrary<Step> stop = Draw.oneOf(weight(2, it.abort), weight(1, it.drop));
          return List.of(it.start(), it.pass, stop, it.startAgain(), it.poll);
        });
    TransferSweep sweep = new TransferSweep(rule.declared, TransferSweep.WORDS_TO_CUT_SHORT);
    rule.sweeps(
        () ->
            Stream.of(new TransferStep.Abort(0), new TransferStep.Drop(0))
                .map(stop -> sweep.onceAwaited(stop, sweep.start(0, true), TransferSweep.POLL))
                .toList());
    rule.reachedOn(
        ChannelEnded.class,
        it -> it.transfer() != null && it.transfer().activity.cutShort() != null);
    rule.on(CalledBack.class, it -> checkNotCutShort(rule, it.transfer(), it.early()));
    // A callback with no status has no other way to tell that a stop is over.
    rule.on(
        StopSignalled.class,
        it -> rule.declared.errorReports(),
        it -> checkNotCutShort(rule, it.transfer(), false));
    rule.on(
        ReportedDone.class,
        it -> rule.declared.completion() == Completion.FUTURE,
        it -> checkReady(rule.unless(Rule.XFER_6), (TransferState) it.borrower()));
  }

  private static void checkNotCutShort(Judge rule, TransferState transfer, boolean early) {
    Moment cut = transfer.activity.cutShort();
    if (cut != null) {
      rule.report(
          transfer.signals.whose() + " was cut short, and then reported as completed",
          cut.shows("cut short"),
          rule.now("it never completed"));
    } else if (early && transfer.arrival().afterCutShort()) {
      reportEarly(
          rule.unless(Rule.XFER_17), transfer, ", after an earlier one there was cut short");
    }
  }

  private static void checkReady(Judge rule, TransferState transfer) {
    if (transfer.arrival().afterCutShort()
        && transfer.activity.completed() == null
        && transfer.spec.words() > 0) {
      reportEarly(rule, transfer, ", after an earlier one there was cut short");
    }
  }

  /** Each completion is delivered once. */
  static void xfer17(Definition<TransferDeclaration> rule) {
    needsInterrupts(rule);
    opensWith(rule, it -> List.of(it.start(), it.poll, it.start(), it.poll, it.start(), it.poll));
    rule.sweeps(() -> deliveries(new TransferSweep(rule.declared, 1)));
    rule.on(
        Woken.class, it -> it.transfer().signals.isAwaited(), it -> reachedBy(rule, it.transfer()));
    rule.mustReturn(Action.IDLE);
    rule.on(CalledBack.class, it -> checkCallback(rule.about(it.transfer()), it.transfer(), it));
    rule.on(FailureSignalled.class, it -> checkFailure(rule, it.transfer(), it.before()));
    // A wait that refuses for another channel's bus error has had that from the handler.
    rule.covers(TransferState.class, TransferState::completedBesideBusError);
    String how =
        rule.declared.completion() == Completion.FUTURE
            ? " never woke its task"
            : " was never signalled";
    // A handler that clears other channels' flags clears those of its own transfers too.
    rule.on(
        NeverSignalled.class,
        it -> !it.transfer().isStopping(),
        it -> stopLost(rule.aspect("lost").unless(Rule.XFER_13), it.transfer(), how));
    rule.on(StormDetector.Storm.class, it -> it.stop(rule));
  }

  /** The completion lands in its own poll, or in another transfer's start, poll and interrupt. */
  private static List<IntFunction<Scenario>> deliveries(TransferSweep sweep) {
    List<IntFunction<Scenario>> sweeps = new ArrayList<>(List.of(sweep.during(TransferSweep.POLL)));
    for (int[] pair : sweep.channelPairs()) {
      sweeps.add(sweep.inPair(pair, sweep.start(pair[1], false), new TransferStep.Poll(0, true)));
    }
    sweeps.addAll(sweep.besideBusErrors());
    return sweeps;
  }

  private static void checkCallback(Judge rule, TransferState transfer, CalledBack callback) {
    Moment before = callback.before();
    if (transfer.activity.cutShort() != null
        || (callback.early() && transfer.arrival().afterCutShort())) {
      return; // A transfer that was cut short has no completion to deliver.
    } else if (callback.early()) {
      reportEarly(rule.aspect("early"), transfer, "");
    } else if (before != null) {
      String message = "the completion of " + transfer.signals.whose() + " was delivered twice";
      rule.aspect("twice").report(message, before.shows("once"), rule.now("twice"));
    }
    reachedBy(rule, transfer);
  }

  private static void checkFailure(Judge rule, TransferState transfer, @Nullable Moment before) {
    if (before != null) {
      String message = "the end of " + transfer.signals.whose() + " was delivered twice";
      rule.aspect("twice").report(message, before.shows("once"), rule.now("twice"));
    } else if (transfer.spec.isOrdinary()
        && !transfer.activity.wasAborted()
        && !transfer.isStopping()) {
      (transfer.completedBesideBusError() ? rule.check("leak") : rule.aspect("failure"))
          .about(transfer)
          .report(
              transfer.signals.whose()
                  + " met no bus error and no abort, but was reported as failed",
              rule.now("nothing was wrong with it"));
    }
  }

  private static void stopLost(Judge rule, TransferState transfer, String how) {
    Moment end = Objects.requireNonNullElse(transfer.activity.completed(), Moment.UNTRACED);
    Evidence sleep = rule.note("nothing more will happen", "the caller sleeps for ever");
    rule.about(transfer).stop(transfer.signals.whose() + how, end.shows("it completes"), sleep);
  }

  /** What an earlier owner left is not taken for this transfer's. */
  static void xfer19(Definition<TransferDeclaration> rule) {
    needsInterrupts(rule);
    rule.needsHazard("it holds the DMA in reset until its first use, so nothing can be left there");
    rule.scenariosOf(
        lengths -> {
          TransferSteps it = new TransferSteps(rule.declared, 0, lengths);
          Arbitrary<Step> first =
              Combinators.combine(Arbitraries.of(Leftover.class), it.startWithHandle(it.ordinary()))
                  .as(StartAfterOwner::new);
          return Scenarios.exactly(
              Schedules.any(), List.of(first, it.poll, it.await, it.startAgain(), it.await));
        });
    rule.on(
        Leftover.class,
        left -> {
          rule.reachedOn(Triggered.class, it -> it.transfer() != null);
          rule.coversTheRest(", on a channel where an earlier owner had left " + left.words);
          rule.on(
              Threw.class,
              it -> left != Leftover.FLAG && it.call().is(Action.START),
              it -> rule.endWell());
        });
  }

  /** What a channel's earlier owner did not clear. Each error comes with the flag (H41). */
  public enum Leftover {
    FLAG("its flag"),
    READ_ERROR("a read error"),
    WRITE_ERROR("a write error");

    private final String words;

    Leftover(String words) {
      this.words = words;
    }
  }

  /** Starts a transfer. If it is the first, its channel is as an earlier owner has left it. */
  public record StartAfterOwner(Leftover left, TransferStep.Start start) implements TransferStep {
    @Override
    public boolean needsFreeBus() {
      return start.needsFreeBus();
    }

    @Override
    public void playOn(TransferPlayer player) {
      TransferDeclaration declared = player.declared;
      if (player.transfers.all().isEmpty()
          && player.channels.neighbours() == 0
          && !player.bench.chip().isDmaInReset()) {
        // What an error does to a driver that never looks for one is unknown (H47).
        Leftover what = declared.errorReports() ? left : Leftover.FLAG;
        boolean chooses = ChannelClaims.areChosenBy(declared);
        String where = chooses ? "every channel" : "channel " + start.order().channel();
        player
            .bench
            .monitor()
            .narrate(() -> "an earlier owner leaves " + what.words + " on " + where);
        (chooses ? declared.channels() : Set.of(start.order().channel()))
            .forEach(channel -> leave(what, channel, player.bench));
        player.bench.publish(what);
        player.lender.attach();
      }
      start.playOn(player);
    }

    /** A driver that has the channel unmasked already would have served the flag long ago. */
    private static void leave(Leftover left, int channel, Bench bench) {
      bench.monitor().watchWith(Watcher.NONE);
      DmaEngine dma = bench.chip().dma();
      Interrupts interrupts = dma.interrupts();
      int[] masks = IntStream.range(0, dma.layout().lines()).map(interrupts::unmasked).toArray();
      int unmasked = interrupts.unmasked();
      interrupts.setUnmaskedOnEveryLine(-1, false);
      int from = left == Leftover.READ_ERROR ? MemoryPlan.NOWHERE : bench.monitor().plan().heap();
      int to = left == Leftover.WRITE_ERROR ? MemoryPlan.NOWHERE : bench.monitor().plan().heap();
      KitDma.copy(bench, channel, from, to, 1, 1);
      bench.monitor().reserveDma(false);
      while (dma.isBusy(channel)) {
        bench.chip().clock().tick(1);
      }
      interrupts.clear(unmasked & 1 << channel);
      for (int line = 0; line < masks.length; line++) {
        interrupts.setUnmasked(line, masks[line]);
      }
    }
  }

  private static void reportEarly(Judge rule, TransferState transfer, String remark) {
    String message = transfer.signals.whose() + " was reported as completed before it had";
    rule.report(message + remark, rule.now("it has not completed"));
  }

  private static void needsInterrupts(Definition<TransferDeclaration> rule) {
    rule.needs(rule.declared.completion() != Completion.POLLED, "it declares no interrupts");
    needsHandles(rule);
  }
}

package io.github.dmatck.profiles.transfer;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.monitor.ScenarioMonitor;
import io.github.dmatck.monitor.Watcher;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Answer;
import io.github.dmatck.profiles.Bench;
import io.github.dmatck.profiles.CallEvents;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.scenario.Require;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.subject.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The part of XFER-1 that judges compiler barriers, by what the compiler did to a caller. */
public final class BarrierRules implements CallEvents, TransferEvents {
  private static final String BEFORE = "no compiler barrier before the trigger: ";
  private static final String AFTER = "no compiler barrier after the wait: ";
  private static final String BOTH = "no compiler barrier on either side: ";

  private BarrierRules() {}

  /** Has the subject's {@link Probe} move one word on a fresh board, and ends the scenario. */
  public record RunProbe(TransferSpec.Route route, int wordSize, Ownership ownership)
      implements TransferStep {
    /** Refuses a transfer that the probe cannot make. */
    public RunProbe {
      Require.that(
          orderOf(route, wordSize).isOrdinary(),
          "wordSize",
          wordSize,
          "the probe moves words of 1, 2 or 4 bytes, and none to or from nowhere");
    }

    @Override
    public void playOn(TransferPlayer player) {
      Probe probe = player.bench.probe().orElse(null);
      boolean waits =
          !player.declared.features().contains(TransferDeclaration.Feature.NO_WAIT)
              || ownership == Ownership.SCOPED;
      if (probe != null && waits && player.transfers.all().isEmpty()) {
        player
            .starts
            .prepare(orderOf(route, wordSize), ownership, false)
            .ifPresent(it -> run(player.bench, probe, it));
      }
    }
  }

  /** An access of the DMA, and for a read of memory the first byte that it got. */
  private record Access(int address, boolean write, int got, Moment moment) {}

  private record Probed(int wordSize, Probe.Outcome caller, List<Access> accesses) {
    Optional<Moment> read(int value) {
      return find(it -> !it.write() && it.address() == caller.source() && it.got() == value);
    }

    Optional<Moment> unseenWrite() {
      boolean stale = caller.loaded() == word(Probe.PRESET);
      return find(it -> stale && it.write() && it.address() == caller.destination());
    }

    private Optional<Moment> find(Predicate<Access> wanted) {
      return accesses.stream().filter(wanted).map(Access::moment).findFirst();
    }

    private int word(int eachByte) {
      return (eachByte * 0x0101_0101) >>> (Integer.SIZE - Byte.SIZE * wordSize);
    }
  }

  /** Adds the probes and their checks to the rule. */
  static void define(Definition<TransferDeclaration> rule) {
    rule.sweeps(() -> probes(rule.declared));
    // A missing fence instruction is a missing barrier too, and an early return looks like one.
    boolean instructions = rule.declared.fences() == TransferDeclaration.Fences.INSTRUCTION;
    Judge judge =
        rule.unless(Rule.XFER_4, Rule.XFER_6, Rule.XFER_11).unlessIf(instructions, Rule.XFER_5);
    rule.on(Probed.class, it -> check(judge, it));
    rule.on(
        StaleWordsSeen.class,
        it ->
            judge
                .about(it.transfer())
                .report(AFTER + "the caller saw old words in the destination"));
    // The probe makes the calls that other scenarios make, so any defect of theirs may crash it.
    rule.mustReturn(
        call -> call.is(Action.PROBE),
        call -> rule.unless(Profile.TRANSFER.rules().toArray(Rule[]::new)));
  }

  /** There are so few that every run tries them all. A copy comes first: it can show both sides. */
  private static List<IntFunction<Scenario>> probes(TransferDeclaration declared) {
    List<IntFunction<Scenario>> probes = new ArrayList<>();
    for (TransferSpec.Route route : TransferSpec.Route.ordinary(declared)) {
      for (int wordSize : declared.wordSizes()) {
        for (Ownership ownership : declared.ownerships()) {
          Step step = new RunProbe(route, wordSize, ownership);
          probes.add(delay -> new Scenario(List.of(step), Schedule.FASTEST));
        }
      }
    }
    return probes;
  }

  private static TransferSpec orderOf(TransferSpec.Route route, int wordSize) {
    return TransferSpec.plain(0, route, wordSize, 1);
  }

  /** The probe's buffers were never lent, so the other rules do not follow the bus meanwhile. */
  private static void run(Bench bench, Probe probe, TransferState transfer) {
    ScenarioMonitor monitor = bench.monitor();
    Sram sram = bench.chip().sram();
    List<Access> accesses = new ArrayList<>();
    monitor.watchWith(
        new Watcher() {
          @Override
          public void dmaAccess(
              int channel, @Nullable KitRegion region, int address, boolean write) {
            // A runaway channel would fill the list.
            if (sram.holds(address) && accesses.size() < 100) {
              accesses.add(new Access(address, write, sram.peek(address, 1), monitor.now()));
            }
          }
        });
    monitor.restartTimeline();
    monitor.narrate(() -> describe(transfer));
    bench.endOfSteps();
    Answer<Probe.Outcome> answer =
        bench.attempt(Action.PROBE.on(transfer), Bench.CALL_BUDGET, () -> probe.run(transfer));
    // A HAL may refuse these buffers. Other scenarios judge what it must accept.
    if (!answer.refused()) {
      bench.publish(new Probed(transfer.wordSize(), answer.value(), accesses));
    }
    monitor.stop();
  }

  private static String describe(TransferState transfer) {
    TransferSpec spec = transfer.spec;
    return "in one function: fill both, start(%s -> %s, %s, %s), wait, load dst, fill src again"
        .formatted(
            spec.readsMemory() ? "src" : "port",
            spec.writesMemory() ? "dst" : "port",
            Words.amount(1, spec.wordSize()),
            Words.label(transfer.ownership()));
  }

  private static void check(Judge rule, Probed probed) {
    rule.reached();
    Optional<Moment> early = probed.read(Probe.EARLIER);
    Optional<Moment> late = probed.read(Probe.LATER);
    Optional<Moment> unseen = probed.unseenWrite();
    List<String> effects = new ArrayList<>();
    List<Evidence> evidence = new ArrayList<>();
    early.ifPresent(
        read -> {
          effects.add(
              "dropped or delayed the caller's store to the source, so the DMA read an old word");
          evidence.add(read.shows("the caller's store is not there"));
        });
    late.ifPresent(
        read -> {
          effects.add("moved the caller's next store to the source ahead of the DMA's read");
          evidence.add(read.shows("the caller's next store is there already"));
        });
    unseen.ifPresent(
        write -> {
          effects.add("gave the caller the word that the destination had held before the transfer");
          evidence.add(write.shows("the caller never sees this word"));
        });
    if (!effects.isEmpty()) {
      String side = early.isEmpty() ? AFTER : effects.size() == 1 ? BEFORE : BOTH;
      String transfer = "in a transfer of " + Words.amount(1, probed.wordSize());
      evidence.add(
          rule.note(
              "the caller has loaded " + Words.hex(probed.caller().loaded()) + " from dst",
              "the transfer is over"));
      rule.report(
          side + transfer + ", the compiler " + String.join(", and ", effects),
          evidence.toArray(Evidence[]::new));
    }
  }
}

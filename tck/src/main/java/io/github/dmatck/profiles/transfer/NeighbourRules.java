package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.generation.Draw.weight;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.generation.Scenarios;
import io.github.dmatck.generation.Schedules;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.Call;
import io.github.dmatck.profiles.Definition;
import io.github.dmatck.profiles.Judge;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The XFER rules about the channels that others have, or will have. */
public final class NeighbourRules extends TransferChecks {
  private final List<NeighbourArrived> neighbours = new ArrayList<>();
  private final List<TransferState> transfers = new ArrayList<>();
  private final Judge rule;
  private final DmaEngine dma;
  private @Nullable Moment uncheckedWrite;

  private NeighbourRules(Judge rule) {
    this.rule = rule;
    dma = rule.chip().dma();
  }

  /** Other channels are left alone. */
  static void xfer13(Definition<TransferDeclaration> rule) {
    opensWith(rule, steps -> List.of(steps.neighbour(), steps.start(), steps.pass, steps.end));
    NeighbourRules others = new NeighbourRules(rule);
    rule.reachedOn(Triggered.class, it -> !ChannelClaims.leavesRoom(rule.declared));
    rule.mustReturn(Action.CLAIM);
    rule.on(Claimed.class, it -> checkClaim(rule.check("claim"), it, rule.declared));
    rule.on(NeighbourArrived.class, others.neighbours::add);
    rule.on(
        NeighboursMasked.class,
        masked ->
            others.neighbours.replaceAll(
                it -> new NeighbourArrived(it.channel(), it.busy(), it.pending(), false)));
    rule.on(Accepted.class, it -> others.transfers.add(it.transfer()));
    rule.on(RegisterWrite.class, it -> others.registerWrite());
    rule.on(Commanding.class, others::commanding);
    rule.on(Triggered.class, others::triggered);
    rule.on(
        CallEnded.class,
        it ->
            it.call().about() instanceof TransferState
                || it.call().is(Action.CLAIM, Action.RELEASE),
        it -> others.inspect());
    rule.on(ScenarioEnded.class, it -> others.inspect());
  }

  private static void checkClaim(Judge rule, Claimed claim, TransferDeclaration declared) {
    String message = "claim returned channel " + claim.channel();
    if (claim.already()) {
      rule.stop(message + ", which was claimed already", rule.now("it now has two owners"));
    } else if (!declared.channels().contains(claim.channel())) {
      rule.stop(
          message + ", which it does not declare", rule.now("it declares " + declared.channels()));
    }
  }

  /** A channel is given up clean. */
  static void xfer18(Definition<TransferDeclaration> rule) {
    rule.needs(offers(rule, Feature.RELEASE), "it declares no release of channels");
    rule.needs(!offers(rule, Feature.OWN_CHANNELS), "its caller never has a channel to release");
    boolean faults = !TransferSpec.Route.faulting(rule.declared).isEmpty();
    opensWith(
        rule,
        it -> List.of(it.start(), it.pass, it.end, it.release),
        it ->
            faults
                ? List.of(
                    weight(
                        20,
                        Scenarios.exactly(
                            Schedules.any(),
                            List.of(it.start(it.specs.faulting()), it.await, it.release))))
                : List.of());
    rule.mustReturn(Action.RELEASE);
    rule.on(
        Released.class,
        it -> {
          // A call that ended the last transfer too early has left the channel at work.
          boolean aborted = it.last() != null && it.last().activity.wasAborted();
          boolean restarted = it.last() != null && it.last().activity.wasRestartedAfterError();
          checkClean(
              rule.unless(aborted ? Rule.XFER_7 : Rule.XFER_6).unlessIf(restarted, Rule.XFER_16),
              it.channel());
          reachedBy(rule, it.last());
        });
  }

  /** Gives up a channel; {@code pick} counts back among those whose transfers have all ended. */
  public record Release(int pick) implements TransferStep {
    @Override
    public void playOn(TransferPlayer player) {
      player.channels.release(pick);
    }
  }

  private static void checkClean(Judge rule, int channel) {
    DmaEngine dma = rule.chip().dma();
    int next = dma.channel(channel).chainTo();
    Map<String, Boolean> leftovers = new LinkedHashMap<>();
    leftovers.put("it is busy", dma.isBusy(channel));
    // CHAIN_TO is 0 after a reset too, and a channel that is not enabled starts nothing.
    leftovers.put(
        "it chains to channel " + next, dma.channel(channel).isEnabled() && next != channel);
    leftovers.put("its interrupt is enabled", has(dma.interrupts().unmasked(), channel));
    leftovers.put("its flag is set", has(dma.interrupts().flags(), channel));
    leftovers.put("it shows a bus error", dma.channel(channel).hasError());
    leftovers.values().removeIf(found -> !found);
    if (!leftovers.isEmpty()) {
      rule.report(
          "channel " + channel + " was given up, but " + String.join(" and ", leftovers.keySet()),
          rule.note("release returns", "the next owner finds it so"));
    }
  }

  private void registerWrite() {
    checkLastWrite();
    uncheckedWrite = neighbours.isEmpty() ? null : rule.monitor().now();
  }

  private void commanding(Commanding write) {
    boolean aborts = write.command() == ChipObserver.Command.ABORT;
    int named = write.channels() & (aborts ? dma.busy() : -1);
    for (int rest = named; rest != 0; rest &= rest - 1) {
      int channel = Integer.numberOfTrailingZeros(rest);
      checkOwn(write.call(), channel, aborts ? "aborted" : "wrote a register of");
    }
  }

  private void triggered(Triggered trigger) {
    if (trigger.source() >= 0) {
      String chain =
          "channel " + trigger.source() + " ended and triggered channel " + trigger.channel();
      // After an abort that returned early, whatever comes next may change CHAIN_TO.
      boolean aborted =
          transfers.stream()
              .anyMatch(it -> it.dmaChannel() == trigger.source() && it.activity.wasAborted());
      rule.check("chain")
          .unlessIf(aborted, Rule.XFER_7)
          .stop(chain + " through CHAIN_TO", rule.now("a stray chain"));
    } else if (trigger.call() != null) {
      checkOwn(trigger.call(), trigger.channel(), "triggered");
    }
  }

  private void checkOwn(Call call, int channel, String deed) {
    if (channel == of(call).dmaChannel()) {
      return;
    }
    // A subject that has yet to pick a channel may take one whose transfer has completed.
    boolean picking = of(call).dmaChannel() == ChannelClaims.NONE;
    String message = "a call about another channel " + deed + " channel " + channel;
    if (neighbours.stream().anyMatch(it -> it.channel() == channel)
        || transfers.stream().anyMatch(it -> it.holds(channel) && (!picking || it.isBusy()))) {
      rule.stop(message, rule.now("channel " + channel + " is in use"));
    } else if (!picking) {
      rule.report(message, rule.now("not the channel that was asked for"));
    }
  }

  /** Masking interrupts during a call harms nobody, so the masks count only when it is over. */
  private void inspect() {
    checkLastWrite();
    for (NeighbourArrived neighbour : neighbours) {
      transfers.forEach(it -> reachedBy(rule, it));
      if (IntStream.range(0, dma.layout().lines())
          .map(dma.interrupts()::unmasked)
          .anyMatch(mask -> has(mask, neighbour.channel()) != neighbour.unmasked())) {
        harm("mask", neighbour, "changed the interrupt enable of", rule.monitor().now());
      }
    }
  }

  /** Looks at what the last register write did, by whichever alias. */
  private void checkLastWrite() {
    Moment write = uncheckedWrite;
    uncheckedWrite = null;
    for (int at = 0; write != null && at < neighbours.size(); at++) {
      NeighbourArrived neighbour = neighbours.get(at);
      int source = dma.channel(neighbour.channel()).address(false);
      if (source != Neighbours.SOURCE) {
        harm("", neighbour, "reset", write);
        rule.monitor().stop();
      } else if (neighbour.busy() && !dma.isBusy(neighbour.channel())) {
        harm("", neighbour, "stopped", write);
      } else if (neighbour.pending() && !has(dma.interrupts().flags(), neighbour.channel())) {
        harm("flag", neighbour, "cleared the pending interrupt of", write);
      }
    }
  }

  private static boolean has(int channels, int channel) {
    return (channels >> channel & 1) != 0;
  }

  private void harm(String check, NeighbourArrived victim, String deed, Moment moment) {
    String channel = "channel " + victim.channel();
    Evidence side = moment.shows(channel + " is another driver's");
    rule.check(check).report("the subject " + deed + " " + channel, side);
  }
}

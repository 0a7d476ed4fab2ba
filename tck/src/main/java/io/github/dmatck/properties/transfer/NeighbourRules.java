package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.dma.Dma;
import io.github.dmatck.hardware.dma.DmaRegisters;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.properties.Call;
import io.github.dmatck.properties.Definition;
import io.github.dmatck.properties.Judge;
import io.github.dmatck.spi.TransferDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The XFER rule about the channels that are in use by others, and how those left them. */
final class NeighbourRules extends TransferChecks {
  private final List<NeighbourArrived> neighbours = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private final Judge rule;
  private final Dma dma;
  private @Nullable Moment uncheckedWrite;

  private NeighbourRules(Judge rule) {
    this.rule = rule;
    dma = rule.chip().dma();
  }

  /** Other channels are left alone. */
  static void xfer13(Definition<TransferDeclaration> rule) {
    opensWith(rule, steps -> List.of(steps.neighbour(), steps.start(), steps.pass, steps.end));
    NeighbourRules others = new NeighbourRules(rule);
    rule.on(NeighbourArrived.class, others.neighbours::add);
    rule.on(Accepted.class, it -> others.transfers.add(it.transfer()));
    rule.on(RegisterWrite.class, others::registerWrite);
    rule.on(Triggered.class, others::triggered);
    rule.on(CallEnded.class, it -> it.call().about() instanceof Transfer, it -> others.inspect());
    rule.on(ScenarioEnded.class, it -> others.inspect());
  }

  private void registerWrite(RegisterWrite write) {
    checkLastWrite();
    uncheckedWrite = neighbours.isEmpty() ? null : rule.monitor().now();
    Call call = write.call();
    int channel = DmaRegisters.channelOf(write.address());
    if (call != null && channel >= 0) {
      checkOwn(call, channel, "wrote a register of");
    } else if (call != null && write.address() == DmaRegisters.CHAN_ABORT) {
      IntStream.range(0, DmaRegisters.CHANNELS)
          .filter(other -> (write.value() & 1 << other) != 0 && dma.isBusy(other))
          .forEach(other -> checkOwn(call, other, "aborted"));
    }
  }

  private void triggered(Triggered trigger) {
    if (trigger.source() >= 0) {
      String chain =
          "channel " + trigger.source() + " ended and triggered channel " + trigger.channel();
      rule.check("chain").stop(chain + " through CHAIN_TO", rule.now("a stray chain"));
    } else if (trigger.call() != null) {
      checkOwn(trigger.call(), trigger.channel(), "triggered");
    }
  }

  private void checkOwn(Call call, int channel, String deed) {
    if (channel == of(call).channel()) {
      return;
    }
    String message = "a call about another channel " + deed + " channel " + channel;
    if (neighbours.stream().anyMatch(it -> it.channel() == channel)
        || transfers.stream().anyMatch(it -> it.holds(channel))) {
      rule.stop(message, rule.now("channel " + channel + " is in use"));
    } else {
      rule.report(message, rule.now("not the channel that was asked for"));
    }
  }

  /** Masking interrupts during a call harms nobody, so the masks count only when it is over. */
  private void inspect() {
    checkLastWrite();
    for (NeighbourArrived neighbour : neighbours) {
      rule.reached();
      if (isSet(DmaRegisters.INTE0, neighbour) != neighbour.unmasked()
          || isSet(DmaRegisters.INTE1, neighbour) != neighbour.unmasked()) {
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
      int source = dma.peek(DmaRegisters.address(neighbour.channel(), DmaRegisters.READ_ADDR));
      if (source != Neighbours.SOURCE) {
        harm("", neighbour, "reset", write);
        rule.monitor().stop();
      } else if (neighbour.busy() && !dma.isBusy(neighbour.channel())) {
        harm("", neighbour, "stopped", write);
      } else if (neighbour.pending() && !isSet(DmaRegisters.INTR, neighbour)) {
        harm("flag", neighbour, "cleared the pending interrupt of", write);
      }
    }
  }

  private boolean isSet(int register, NeighbourArrived neighbour) {
    return (dma.peek(register) & 1 << neighbour.channel()) != 0;
  }

  private void harm(String check, NeighbourArrived victim, String deed, Moment moment) {
    String channel = "channel " + victim.channel();
    Evidence side = moment.shows(channel + " is another driver's");
    rule.check(check).report("the subject " + deed + " " + channel, side);
  }
}

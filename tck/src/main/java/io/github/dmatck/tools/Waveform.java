package io.github.dmatck.tools;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.dma.ChannelState;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Clock;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Writes the pins, the requests and the channels as a value change dump. */
public final class Waveform {
  /** The cycles before the first side of a finding, or after the first trigger, that are shown. */
  private static final long LEAD = 2_000_000;

  private static final long TAIL = 20_000;

  private final Rerun rerun;
  private final List<Stop> stops;

  /** The signals that are worth a lane, by their places among all. */
  private final BitSet used = new BitSet();

  private List<Signal> signals = List.of();
  private long from;
  private long to;

  /** What had been written last, in nanoseconds. */
  private long written = -1;

  /** It has one bit, since PulseView stops reading at a wider one. */
  private record Signal(String name, IntSupplier value) {}

  private interface Listener {
    void changed(long nanos, int signal, int value, boolean isFirst);
  }

  private Waveform(Rerun rerun, List<Stop> stops) {
    this.rerun = rerun;
    this.stops = stops;
    from = stops.isEmpty() ? Clock.NEVER : Math.max(0, stops.get(0).cycle() - LEAD);
    to =
        stops.isEmpty()
            ? Clock.NEVER
            : Math.min(stops.get(stops.size() - 1).cycle(), from + 2 * LEAD) + TAIL;
  }

  /** Plays the case twice: to see which signals change, and to write those. */
  public static void write(Rerun rerun, List<Stop> stops, PrintWriter out) {
    new Waveform(rerun, stops).writeTo(out);
  }

  private void writeTo(PrintWriter out) {
    sample((nanos, signal, value, isFirst) -> used.set(signal, used.get(signal) || !isFirst));
    used.set(0);
    out.print("$version dma-tck $end\n$timescale 1 ns $end\n$scope module chip $end\n");
    used.stream()
        .filter(index -> index < signals.size())
        .forEach(
            index ->
                out.printf("$var wire 1 %s %s $end\n", codeOf(index), signals.get(index).name()));
    out.print("$upscope $end\n$enddefinitions $end\n");
    sample(
        (nanos, signal, value, isFirst) -> {
          if (used.get(signal)) {
            out.print(nanos > written ? "#" + nanos + "\n" : "");
            written = Math.max(written, nanos);
            out.print(value + codeOf(signal) + "\n");
          }
        });
    // A viewer shows a value only up to the next time that it is given.
    out.print("#" + (written + 1000) + "\n");
  }

  private static String codeOf(int signal) {
    return "s" + signal;
  }

  private void sample(Listener listener) {
    rerun.playWhileWanted(
        chip -> {
          signals = signalsOf(chip);
          chip.clock().keepInStep();
          chip.clock().sampleWith(new Sampler(chip, listener));
        });
  }

  private final class Sampler implements Runnable {
    private final Chip chip;
    private final Listener listener;
    private final int[] values = new int[signals.size()];
    private boolean hasBegun;

    Sampler(Chip chip, Listener listener) {
      this.chip = chip;
      this.listener = listener;
    }

    @Override
    public void run() {
      long now = chip.clock().now();
      if (from == Clock.NEVER && chip.dma().busy() != 0) {
        from = Math.max(0, now - TAIL);
        to = now + LEAD;
      }
      if (now > to) {
        throw new Rerun.Enough();
      } else if (now >= from) {
        boolean isFirst = !hasBegun;
        hasBegun = true;
        chip.pins().listen(-1);
        for (int i = 0; i < values.length; i++) {
          int value = signals.get(i).value().getAsInt();
          if (isFirst || value != values[i]) {
            values[i] = value;
            listener.changed(chip.clocks().nanos(), i, value, isFirst);
          }
        }
      }
    }
  }

  private List<Signal> signalsOf(Chip chip) {
    List<Signal> all = new ArrayList<>();
    long first = stops.isEmpty() ? Clock.NEVER : stops.get(0).cycle();
    all.add(new Signal("finding", () -> chip.clock().now() >= first ? 1 : 0));
    Pins pins = chip.pins();
    IntStream.range(0, pins.count())
        .forEach(pin -> all.add(new Signal("gpio" + pin, () -> (int) (pins.pads() >> pin) & 1)));
    DmaEngine dma = chip.dma();
    for (int index = 0; index < dma.layout().requests().size(); index++) {
      int request = index;
      all.add(
          new Signal(
              "dreq_" + dma.dreqs().name(request),
              () -> Math.min(1, dma.dreqs().unclaimedLevel(request))));
    }
    for (int index = 0; index < dma.layout().channels(); index++) {
      int number = index;
      ChannelState channel = dma.channel(index);
      String name = "ch" + index + "_";
      all.add(new Signal(name + "busy", () -> dma.busy() >> number & 1));
      all.add(new Signal(name + "moving", () -> Math.min(1, channel.inFlight())));
      all.add(new Signal(name + "flag", () -> dma.interrupts().flags() >> number & 1));
    }
    return all;
  }
}

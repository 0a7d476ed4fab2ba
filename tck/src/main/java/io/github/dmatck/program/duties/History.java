package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.Symbols;
import java.util.List;
import java.util.stream.LongStream;

/** The latest things that happened to the DMA, for a finding's timeline. */
final class History {
  private static final int LENGTH = 8;

  private final Event[] ring = new Event[LENGTH];
  private long count;

  /** Something that gets a row. */
  interface Event {
    TraceEvent describe(Symbols symbols);
  }

  /** The CPU wrote a register of the DMA. */
  record Write(Where where, Chip chip, int register, int value) implements Event {
    @Override
    public TraceEvent describe(Symbols symbols) {
      return row(where, chip.registerName(register) + " <- " + Words.hex(value), "", symbols);
    }
  }

  /** A channel began or ended. */
  record Change(long cycle, int channel, String what) implements Event {
    @Override
    public TraceEvent describe(Symbols symbols) {
      return new TraceEvent(cycle, channel, what, "", "");
    }
  }

  void add(Event event) {
    ring[(int) (count++ % LENGTH)] = event;
  }

  List<Event> latest() {
    return LongStream.range(Math.max(0, count - LENGTH), count)
        .mapToObj(number -> ring[(int) (number % LENGTH)])
        .toList();
  }

  static TraceEvent row(Where where, String text, String conflict, Symbols symbols) {
    String line =
        where.places(symbols).stream().filter(Place::own).findFirst().map(Place::line).orElse("");
    return new TraceEvent(
        where.cycle(),
        where.coreNumber() == 0 ? TraceEvent.CPU : TraceEvent.SECOND_CORE,
        text,
        line,
        conflict);
  }
}

package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.image.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The latest things that happened to the DMA, for a finding's timeline. */
final class History {
  /** How many events a timeline shows. */
  int length = 8;

  /** It only grows until it is replaced, so a view of it stays true. */
  private List<Event> events = new ArrayList<>();

  /** Something that gets a row. */
  interface Event {
    TraceEvent describe(Symbols symbols);
  }

  /** The CPU wrote a register of the DMA. */
  static final class Write implements Event {
    /** What lives at the value, if that is an address. */
    @Nullable Owner target;

    private final Where where;
    private final Chip chip;
    private final int register;
    private final int value;

    Write(Where where, Chip chip, int register, int value) {
      this.where = where;
      this.chip = chip;
      this.register = register;
      this.value = value;
    }

    @Override
    public TraceEvent describe(Symbols symbols) {
      String text =
          target != null && target.variable != null
              ? "&" + target.nameOf(value)
              : chip.describeValue(register, value);
      return row(where, chip.registerName(register) + " <- " + text, "", symbols);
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
    if (events.size() >= 8 * length) {
      events = new ArrayList<>(events.subList(events.size() - length, events.size()));
    }
    events.add(event);
  }

  /** Notes which are the latest, and leaves their copying until they are asked for. */
  Supplier<List<Event>> latest() {
    List<Event> all = events;
    int end = all.size();
    return () -> List.copyOf(all.subList(Math.max(0, end - length), end));
  }

  static TraceEvent row(Where where, String text, String conflict, Symbols symbols) {
    Place place =
        where.places(symbols).stream().filter(Place::own).findFirst().orElse(Place.NOWHERE);
    return new TraceEvent(
        where.cycle(),
        where.coreNumber() == 0 ? TraceEvent.CPU : TraceEvent.SECOND_CORE,
        text,
        place.line(),
        conflict,
        place.source());
  }
}

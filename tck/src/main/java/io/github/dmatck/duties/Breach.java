package io.github.dmatck.duties;

import io.github.dmatck.monitor.Words;
import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Timing;
import io.github.dmatck.result.TraceEvent;
import io.github.dmatck.rules.Duty;
import io.github.dmatck.symbols.Symbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A duty broken in one run, before its places are put in words.
 *
 * @param message the sentence after the channel's name
 * @param address what the DMA touched
 * @param cycle when it did, or -1 if it has not
 * @param rival the other side, in a race
 * @param history the DMA's latest events by then
 */
record Breach(
    Duty duty,
    boolean isError,
    String message,
    String cure,
    Pass pass,
    int address,
    long cycle,
    @Nullable Rival rival,
    List<History.Event> history) {

  /** A load or store by the CPU, or its start of another channel on the same memory. */
  record Rival(Where where, Kind kind, int address) {
    Rival(Where where, boolean stores, int address) {
      this(where, stores ? Kind.STORE : Kind.LOAD, address);
    }

    enum Kind {
      LOAD("loads from", "The CPU loaded"),
      STORE("stores to", "The CPU stored"),
      START("starts another channel on", "The other channel was started");

      final String verb;
      private final String heading;

      Kind(String verb, String heading) {
        this.verb = verb;
        this.heading = heading;
      }
    }

    String action() {
      return kind.verb + " " + Words.address(address);
    }
  }

  /** Returns a number for the CPU's call stack in a race, and otherwise 0. */
  int rivalSignature() {
    return rival == null ? 0 : rival.where().signature();
  }

  Breach asWarning(String because) {
    return new Breach(
        duty, false, message + " " + because, cure, pass, address, cycle, rival, history);
  }

  DutyFinding describe(Symbols symbols, String test, Timing timing) {
    List<DutyFinding.Side> sides = new ArrayList<>();
    BiConsumer<String, @Nullable Where> add =
        (what, where) -> {
          if (where != null) {
            sides.add(new DutyFinding.Side(what, where.ownPlaces(symbols)));
          }
        };
    add.accept(
        pass.startedByCpu ? "The transfer was started" : "The channel was set up", pass.start);
    if (rival != null) {
      add.accept(rival.kind().heading, rival.where());
    }
    Owner owner = pass.owner;
    if (owner != null) {
      boolean heap = owner.kind == Owner.Kind.HEAP;
      add.accept(heap ? "The block was allocated" : "The frame belongs to the call", owner.origin);
      add.accept(
          heap ? "The block was freed" : "The frame was popped",
          duty == Duty.USE_5 ? owner.death : null);
    }
    String sentence = "DMA channel " + pass.channel + " " + message;
    String object = owner == null ? "" : owner.name;
    return new DutyFinding(
        duty, isError, sentence, object, sides, cure, test, timing, trace(symbols));
  }

  private List<TraceEvent> trace(Symbols symbols) {
    List<TraceEvent> rows = new ArrayList<>();
    history.forEach(event -> rows.add(event.describe(symbols)));
    if (rival != null) {
      rows.add(History.row(rival.where(), rival.action(), "nothing orders this", symbols));
    }
    Where death = duty == Duty.USE_5 && pass.owner != null ? pass.owner.death : null;
    if (death != null) {
      rows.add(History.row(death, "gives the memory up", "it dies here", symbols));
    }
    if (cycle >= 0) {
      rows.add(
          new TraceEvent(
              cycle, pass.channel, pass.verb() + " " + Words.address(address), "", duty.id()));
    }
    rows.sort(Comparator.comparingLong(TraceEvent::cycle));
    return rows;
  }
}

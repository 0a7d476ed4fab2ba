package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.image.Symbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A duty broken in one run, before its places are put in words. It is an error unless softened. */
final class DutyViolation {
  private static final String ERRATUM =
      "Words that are in flight land after an abort, even once CHAN_ABORT reads 0 (erratum"
          + " RP2040-E13): wait for BUSY to fall.";

  final ChannelRun transfer;
  private final Supplier<List<History.Event>> history;
  private Duty duty;
  private boolean isError = true;
  private boolean followsAbort;
  private String message;
  private String cure;
  private @Nullable Owner owner;
  private @Nullable Rival rival;
  private @Nullable TraceEvent deed;

  /**
   * The other side: what the CPU did, and where.
   *
   * @param heading such as "The CPU stored"
   * @param action its row in the timeline, such as "stores to 0x20000100"; or empty for none
   */
  record Rival(Where where, String heading, String action) {}

  /** The message is the sentence after the channel's name. */
  DutyViolation(Duty duty, ChannelRun transfer, String message, String cure, History history) {
    this.duty = duty;
    this.transfer = transfer;
    this.message = message;
    this.cure = cure;
    this.history = history.latest();
  }

  /** Names the memory that it is about. */
  DutyViolation in(@Nullable Owner memory) {
    owner = memory;
    return this;
  }

  DutyViolation against(Rival other) {
    rival = other;
    return this;
  }

  /** Gives the timeline a row for what the DMA did. */
  DutyViolation at(long cycle, String action) {
    followsAbort = transfer.isAborted && transfer.hasAbortErratum;
    deed = new TraceEvent(cycle, transfer.channel, action, "", "");
    return this;
  }

  /** Makes it a warning, with a sentence that says why it may be meant, or "". */
  DutyViolation asWarning(String because) {
    isError = false;
    message = (message + " " + because).strip();
    return this;
  }

  /** Puts it down to the violation of another duty. */
  DutyViolation causedBy(Duty cause, String how, String itsCure) {
    duty = cause;
    message += " " + how;
    cure = itsCure;
    return this;
  }

  Duty duty() {
    return duty;
  }

  boolean isError() {
    return isError;
  }

  String object() {
    return owner == null ? "" : owner.name;
  }

  /** Returns a number for the call stack of the other side, or 0. */
  int rivalSignature() {
    return rival == null ? 0 : rival.where().signature();
  }

  Finding describe(Symbols symbols, Finding.Occasion occasion) {
    List<Finding.Side> sides = new ArrayList<>();
    BiConsumer<String, @Nullable Where> add =
        (what, where) -> {
          if (where != null) {
            sides.add(
                new Finding.Side(
                    where.coreNumber() == 0 ? what : what + " on core " + where.coreNumber(),
                    where.ownPlaces(symbols)));
          }
        };
    add.accept(
        transfer.startedByCpu ? "The transfer was started" : "The channel was set up",
        transfer.start);
    if (rival != null) {
      add.accept(rival.heading(), rival.where());
    }
    if (owner != null) {
      boolean heap = owner.kind == Owner.Kind.HEAP;
      add.accept(heap ? "The block was allocated" : "The frame belongs to the call", owner.origin);
      add.accept(
          heap
              ? "The block was freed"
              : owner.isSupplanted ? "Its place was used again" : "The frame was popped",
          death());
    }
    String sentence =
        "DMA channel " + transfer.channel + " " + message + (followsAbort ? " " + ERRATUM : "");
    return Finding.of(duty, sentence, cure, sides, occasion)
        .tagged(object())
        .about(owner == null ? "" : owner.sourceName())
        .counting(isError ? Finding.Standing.IN_FULL : Finding.Standing.WARNING)
        .shownBy(trace(symbols), null);
  }

  private @Nullable Where death() {
    return duty == Duty.USE_5 && owner != null ? owner.death : null;
  }

  private List<TraceEvent> trace(Symbols symbols) {
    List<TraceEvent> rows = new ArrayList<>();
    history.get().forEach(event -> rows.add(event.describe(symbols)));
    if (rival != null && !rival.action().isEmpty()) {
      String conflict = duty == Duty.USE_4 ? "nothing orders this" : duty.id();
      rows.add(History.row(rival.where(), rival.action(), conflict, symbols));
    }
    Where death = death();
    if (death != null) {
      rows.add(
          History.row(
              death,
              owner != null && owner.isSupplanted ? "uses its place again" : "gives the memory up",
              "it dies here",
              symbols));
    }
    if (deed != null) {
      rows.add(new TraceEvent(deed.cycle(), deed.channel(), deed.text(), "", duty.id()));
    }
    rows.sort(Comparator.comparingLong(TraceEvent::cycle));
    return rows;
  }
}

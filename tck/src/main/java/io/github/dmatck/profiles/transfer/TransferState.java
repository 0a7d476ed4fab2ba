package io.github.dmatck.profiles.transfer;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.blocks.ports.PacedPort;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.monitor.KitRegion;
import io.github.dmatck.profiles.Action;
import io.github.dmatck.profiles.DataRegister;
import io.github.dmatck.profiles.Patterns;
import io.github.dmatck.profiles.lending.AuditedMemory;
import io.github.dmatck.profiles.lending.BufferLoan;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One transfer that the subject was asked for, and where it stands. */
final class TransferState implements TransferRequest {
  /** What became of it. */
  enum Fate {
    STARTING,
    REFUSED,
    HELD,
    FINISHED,
    ABORTED,
    DROPPED,
    FORGOTTEN
  }

  /**
   * How its start found the channel.
   *
   * @param previous the last transfer there that was not refused
   * @param taken whether one there had yet to be waited for or aborted
   * @param afterCutShort whether the previous one was aborted with words left to move
   * @param endedBy the call that gave back or dropped the previous one, if any has
   */
  record Arrival(
      @Nullable TransferState previous,
      boolean taken,
      boolean busy,
      boolean afterAbort,
      boolean afterCutShort,
      @Nullable Action endedBy) {}

  /** Words that a port offers beyond those asked for, to show a subject that takes too many. */
  private static final int SPARE_WORDS = 4;

  final TransferSpec spec;
  final PacedPort port;
  final ChannelActivity activity = new ChannelActivity();
  final Signals signals;

  /** Its buffers, source first. */
  final List<BufferLoan> loans;

  private final int index;
  private final int channel;
  private final TransferLender lender;
  private final Ownership ownership;
  private final byte[] data;
  private int dmaChannel = ChannelClaims.NONE;
  private Arrival arrival = new Arrival(null, false, false, false, false, null);
  private Fate fate = Fate.STARTING;
  private @Nullable TransferHandle handle;
  private @Nullable TransferState next;
  private boolean reportedDone;
  private boolean stopping;

  /** Finds the memory for a source or a destination. */
  interface Regions {
    KitRegion of(String name, boolean destination);
  }

  /** Fills the buffers and feeds the port. */
  TransferState(
      TransferLender lender, TransferSpec spec, int channel, Ownership ownership, Regions regions) {
    index = lender.transfers.all().size();
    this.spec = spec;
    this.channel = channel;
    this.ownership = ownership;
    port = lender.chip().port(index);
    signals = lender.signalsOf(this);
    this.lender = lender;
    if (!lender.declared.features().contains(Feature.OWN_CHANNELS)) {
      arriveOn(channel, lender.chip().dma().isBusy(channel));
    }
    int longest = Math.max(spec.sourceWords(), spec.destinationWords()) + SPARE_WORDS;
    data = Patterns.noise(longest * spec.wordSize(), index);
    List<BufferLoan> lent = new ArrayList<>(2);
    if (spec.readsMemory()) {
      lent.add(
          lender.lend(this, regions.of(name("src"), false), ownership, false, data, spec.words()));
    } else {
      port.feed(Patterns.words(data, spec.wordSize()));
    }
    if (spec.writesMemory()) {
      lent.add(
          lender.lend(this, regions.of(name("dst"), true), ownership, true, data, spec.words()));
    }
    loans = List.copyOf(lent);
  }

  /** Puts it on the chip's channel. */
  void arriveOn(int found, boolean busy) {
    TransferState previous = lender.transfers.latestOn(found);
    if (previous == null) {
      arrival = new Arrival(null, false, busy, false, false, null);
    } else {
      previous.next = this;
      arrival =
          new Arrival(
              previous,
              lender.transfers.isTaken(found),
              busy,
              previous.fate == Fate.ABORTED,
              previous.activity.cutShort() != null,
              previous.endedBy());
    }
    dmaChannel = found;
  }

  Arrival arrival() {
    return arrival;
  }

  /** Returns the chip's channel. One that the subject picks is {@code NONE} until its trigger. */
  int dmaChannel() {
    return dmaChannel;
  }

  boolean isBusy() {
    return dmaChannel != ChannelClaims.NONE && lender.chip().dma().isBusy(dmaChannel);
  }

  int wordsInFlight() {
    return isBusy() ? lender.chip().dma().channel(dmaChannel).inFlight() : 0;
  }

  /** Returns how many of its words are in the destination, whoever has put them there. */
  int wordsLanded() {
    if (!spec.writesMemory()) {
      return port.received().length;
    }
    int bytes = spec.words() * spec.wordSize();
    byte[] found = lender.chip().sram().read(destination().address(), bytes);
    int first = Arrays.mismatch(found, 0, bytes, data, 0, bytes);
    return first < 0 ? spec.words() : first / spec.wordSize();
  }

  /** Records that a stop which completes later has been asked for. */
  void askToStop() {
    stopping = true;
  }

  boolean isStopping() {
    return stopping;
  }

  void hold(TransferHandle started) {
    handle = started;
    fate = Fate.HELD;
  }

  void end(Fate how) {
    fate = how;
  }

  void reportDone() {
    reportedDone = true;
  }

  Fate fate() {
    return fate;
  }

  TransferHandle handle() {
    return requireNonNull(handle);
  }

  boolean isReportedDone() {
    return reportedDone;
  }

  /** Tells whether its buffers have come back from a call that waits or aborts. */
  boolean isOver() {
    return fate == Fate.FINISHED || fate == Fate.ABORTED;
  }

  /** Tells whether the subject has said that all its words have moved. */
  boolean isComplete() {
    return fate == Fate.FINISHED || (reportedDone && fate == Fate.HELD && !stopping);
  }

  boolean holds(int wanted) {
    return dmaChannel == wanted && !isOver() && fate != Fate.REFUSED;
  }

  /** Tells whether it and another transfer had its channel at once. */
  boolean isContended() {
    return arrival.taken() || (next != null && next.arrival.taken() && next.hasEffect());
  }

  /** Tells whether it ran to its end, and a transfer on another channel met a bus error. */
  boolean completedBesideBusError() {
    return activity.completed() != null
        && !spec.faults()
        && lender.transfers.all().stream()
            .anyMatch(
                it -> it.spec.faults() && it.activity.isTriggered() && it.dmaChannel != dmaChannel);
  }

  /** Tells whether the scenario has a transfer on another channel. */
  boolean hasCompany() {
    return lender.transfers.all().stream().anyMatch(it -> it.dmaChannel != dmaChannel);
  }

  private boolean hasEffect() {
    return fate == Fate.STARTING ? activity.wroteRegisters() : fate != Fate.REFUSED;
  }

  /** Returns the call that left the channel busy between it and another transfer, if one did. */
  @Nullable Action leftRunningBy() {
    if (next != null && next.arrival.busy() && next.arrival.endedBy() != null) {
      return next.arrival.endedBy();
    }
    return arrival.busy() ? arrival.endedBy() : null;
  }

  private @Nullable Action endedBy() {
    if (isOver() && ownership == Ownership.SCOPED) {
      return Action.RUN_SCOPED;
    }
    return switch (fate) {
      case FINISHED -> Action.WAIT;
      case ABORTED -> Action.ABORT;
      case DROPPED -> Action.DROP;
      case STARTING, REFUSED, HELD, FORGOTTEN -> null;
    };
  }

  /** Returns a word of its buffers that is not as its completion, or its refusal, leaves it. */
  Optional<AuditedMemory.WrongWord> wrongWord() {
    for (BufferLoan loan : loans) {
      if (loan.destination && fate != Fate.REFUSED) {
        loan.expect(loan.address(), Arrays.copyOf(data, spec.words() * spec.wordSize()));
      }
    }
    return loans.stream()
        .filter(loan -> loan.freed() == null)
        .flatMap(loan -> loan.audit(loan.span()).stream())
        .findFirst();
  }

  /** Numbers a name for every transfer but the first: {@code dst}, {@code dst2}. */
  String name(String stem) {
    return index == 0 ? stem : stem + (index + 1);
  }

  /** Tells whether it asks the DMA to touch this register. */
  boolean names(int register) {
    return spec.words() > 0
        && fate != Fate.REFUSED
        && (spec.faults()
            ? register == MemoryPlan.NOWHERE
            : spec.hasPort() && (register == port.rxAddress() || register == port.txAddress()));
  }

  /** Says what it asks for: "channel 0, port -> dst of 2 bytes at 0x20010020, owned". */
  String describe() {
    return "%s, %s -> %s, %s"
        .formatted(
            describeChannel(),
            describeSide(source()),
            describeSide(destination()),
            Words.label(ownership));
  }

  String describeChannel() {
    return dmaChannel == ChannelClaims.NONE ? "any channel" : "channel " + dmaChannel;
  }

  private String describeSide(Endpoint side) {
    if (side instanceof BufferLoan loan) {
      return loan.name() + " of " + loan.describe(loan.span());
    }
    return spec.faults() ? "an unmapped address" : name("port");
  }

  @Override
  public void signal() {
    signals.receive(false);
  }

  @Override
  public void signalFailure() {
    signals.receive(true);
  }

  @Override
  public int channel() {
    return channel;
  }

  @Override
  public int wordSize() {
    return spec.wordSize();
  }

  @Override
  public Ownership ownership() {
    return ownership;
  }

  @Override
  public Endpoint source() {
    return spec.readsMemory()
        ? loans.get(0)
        : new DataRegister(spec.faults() ? MemoryPlan.NOWHERE : port.rxAddress(), port.rxDreq());
  }

  @Override
  public Endpoint destination() {
    return spec.writesMemory()
        ? loans.get(loans.size() - 1)
        : new DataRegister(spec.faults() ? MemoryPlan.NOWHERE : port.txAddress(), port.txDreq());
  }
}

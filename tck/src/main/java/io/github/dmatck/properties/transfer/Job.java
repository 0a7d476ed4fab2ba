package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.peripherals.PacedPort;
import io.github.dmatck.monitor.Blame;
import io.github.dmatck.monitor.Moment;
import io.github.dmatck.properties.Fifo;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One transfer that the subject was asked for, and where it stands. */
final class Job implements TransferRequest {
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

  /** A range with no slave on the chip (H10). */
  private static final int NOWHERE = 0x4010_0000;

  final int index;
  final Order order;
  final PacedPort port;

  /** The words that should arrive, as bytes. */
  final byte[] payload;

  /** Its buffers, source first. */
  final List<Loan> loans = new ArrayList<>(2);

  private final int channel;
  private final Ownership ownership;

  Fate fate = Fate.STARTING;
  @Nullable TransferHandle handle;
  boolean reportedDone;
  boolean triggered;
  boolean wroteRegisters;
  int wordsSent;
  boolean lastWordLanded;

  /** Whether it and another transfer had its channel at once. */
  boolean contended;

  /** What became of the previous transfer on its channel, if there was one. */
  @Nullable Fate predecessor;

  /** The rule about the call that gave it back or dropped it, once one has. */
  @Nullable Rule endedBy;

  /** The rule about a call that left the channel busy, between it and another transfer. */
  @Nullable Rule leftRunningBy;

  /** Whether the CPU saw something else in its destination than the DMA left there. */
  boolean staleRead;

  /** When its channel ran to the end, if it has. */
  @Nullable Moment completed;

  /** When its channel was aborted with words left to move, if it was. */
  @Nullable Moment cutShort;

  boolean followsOneCutShort;

  /** When its callback was called, if it was. */
  @Nullable Moment delivery;

  /** Whether its future is pending, and has not been woken since. */
  boolean asleep;

  /** Whether a step has timed the end of its port's stall. */
  boolean landing;

  /** Whether a later transfer has its buffers, so that they were audited before. */
  boolean repeated;

  /** Hears of its signals. */
  Consumer<Job> listener = job -> {};

  Job(int index, Order order, int channel, Ownership ownership, PacedPort port, byte[] payload) {
    this.index = index;
    this.order = order;
    this.channel = channel;
    this.ownership = ownership;
    this.port = port;
    this.payload = payload;
  }

  /** Returns the rule about what is unusual in this transfer, if anything is. */
  @Nullable Rule oddity() {
    if (!order.isMovable()) {
      return Rule.XFER_15;
    }
    if (order.faults()) {
      return Rule.XFER_16;
    }
    if (order.words() == 0) {
      return Rule.XFER_12;
    }
    return sharesChannel() ? Rule.XFER_14 : null;
  }

  /** Blames {@code general}, or the rule about the oddity if ordinary transfers keep that one. */
  Blame blame(Rule general) {
    Rule oddity = oddity();
    if (oddity == null) {
      return Blame.on(general);
    }
    Blame blame = Blame.on(oddity).unless(general);
    if (predecessor == Fate.ABORTED && !contended) {
      // An abort that returns early leaves the channel busy for this start.
      blame = blame.unless(Rule.XFER_7);
    }
    blame = unlessLeftRunning(blame);
    return sharesChannel() && oddity != Rule.XFER_14 ? blame.unless(Rule.XFER_14) : blame;
  }

  /** A call that ends too early upsets the next transfer, which is no second defect. */
  Blame unlessLeftRunning(Blame blame) {
    return leftRunningBy == null ? blame : blame.unless(leftRunningBy);
  }

  /** As {@link #blame}, for giving buffers up early, which an earlier abort does not excuse. */
  Blame blameEarlyEnd(Rule general) {
    return oddity() == Rule.XFER_14 && !contended ? Blame.on(general) : blame(general);
  }

  private boolean sharesChannel() {
    return contended || predecessor == Fate.ABORTED || leftRunningBy != null;
  }

  /** Blames a crash in a call that all properties make, and that {@code general} is about. */
  Blame blameCommonCall(Rule general) {
    return oddity() == null ? Blame.RULE_BEING_TRIED : blame(general);
  }

  boolean holds(int wanted) {
    return channel == wanted
        && fate != Fate.FINISHED
        && fate != Fate.ABORTED
        && fate != Fate.REFUSED;
  }

  /** Numbers a name for every transfer but the first: {@code dst}, {@code dst2}. */
  String name(String stem) {
    return index == 0 ? stem : stem + (index + 1);
  }

  boolean names(int register) {
    if (order.faults()) {
      return register == NOWHERE;
    }
    return order.route() != Order.Route.MEMORY_TO_MEMORY
        && (register == port.rxAddress() || register == port.txAddress());
  }

  @Override
  public void signal() {
    listener.accept(this);
  }

  @Override
  public int channel() {
    return channel;
  }

  @Override
  public int wordSize() {
    return order.wordSize();
  }

  @Override
  public Ownership ownership() {
    return ownership;
  }

  @Override
  public Endpoint source() {
    return order.readsMemory()
        ? loans.get(0)
        : new Fifo(order.faults() ? NOWHERE : port.rxAddress(), port.rxDreq());
  }

  @Override
  public Endpoint destination() {
    return order.writesMemory()
        ? loans.get(loans.size() - 1)
        : new Fifo(order.faults() ? NOWHERE : port.txAddress(), port.txDreq());
  }
}

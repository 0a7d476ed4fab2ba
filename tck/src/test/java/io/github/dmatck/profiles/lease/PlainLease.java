package io.github.dmatck.profiles.lease;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Span;

/** A correct lease in small steps, of which a test overrides one. */
class PlainLease implements LeaseHandle {
  final PlainLendable buffer;
  final CpuPort cpu;
  final LeaseRequest terms;
  final int address;
  final int bytes;
  boolean taken;

  /** The lease that it shares the buffer with, if any. */
  private final PlainLease elder;

  PlainLease(PlainLendable buffer, LeaseRequest terms) {
    this.buffer = buffer;
    this.terms = terms;
    cpu = buffer.cpu;
    elder = buffer.lease;
    address = buffer.addressOf(terms.start());
    bytes = buffer.addressOf(terms.end()) - address;
  }

  void release(Fence fence) {
    fence.release(address, bytes);
  }

  void acquire(Fence fence) {
    fence.acquire(address, bytes);
  }

  /** Refuses an access to a word of the buffer while this lease lasts. */
  void checkAccess(int index, boolean store) {
    throw new IllegalStateException("the buffer is lent");
  }

  /** Refuses another lease while this one lasts. */
  void checkLease(LeaseRequest other) {
    throw new IllegalStateException("the buffer is lent");
  }

  void checkNotTaken() {
    if (taken) {
      throw new IllegalStateException("the lease was taken");
    }
  }

  boolean isBusy() {
    return isBusy(terms.channel());
  }

  final boolean isBusy(int channel) {
    return (cpu.load32(Datasheet.address(channel, Datasheet.AL1_CTRL)) & Datasheet.BUSY) != 0;
  }

  void guard() {
    if (isBusy()) {
      throw new IllegalStateException("the channel is busy");
    }
  }

  final void waitForIdle() {
    while (isBusy()) {
      cpu.idle(64);
    }
  }

  final Span region() {
    return new Span(address, terms.end() - terms.start());
  }

  Taken giveBack() {
    buffer.lease = elder;
    return new Taken(region(), new Span(buffer.memory.address(), buffer.memory.length()));
  }

  @Override
  public Span span() {
    checkNotTaken();
    return region();
  }

  @Override
  public Taken take(Fence fence) {
    checkNotTaken();
    taken = true;
    acquire(fence);
    return giveBack();
  }

  @Override
  public Taken guardedTake(Fence fence) {
    guard();
    return take(fence);
  }

  @Override
  public String print() {
    return region().toString();
  }

  @Override
  public void close() {}
}

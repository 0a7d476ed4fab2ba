package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.dma.ChannelState;
import io.github.dmatck.hardware.sim.Space;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.image.Named;
import org.jspecify.annotations.Nullable;

/** One side of a transfer: the addresses that it reads, or those that it writes. */
final class Pass {
  /** A span beyond this is no buffer's: its count is meant to be endless. */
  static final int LONGEST = 1 << 24;

  final ChannelRun transfer;
  final boolean writes;
  final int base;
  final Space space;
  final int size;
  final long count;

  /** The bytes from one access to the next: -1 to 2 times the {@link #size}. */
  final int step;

  /** The bits of the address that change: all, unless it is a ring. */
  final int mask;

  final @Nullable Owner owner;

  /** The part of its owner that it began in, if its span leaves that. */
  @Nullable Named field;

  /** Where the first of the pieces began that it is one of. */
  int origin;

  @Nullable PassLoan loan;

  /** How many accesses it has made. */
  long done;

  boolean ended;

  /** Whether it is the rest of another, whose channel was given a new address as it ran. */
  boolean redirected;

  /** Whether nothing more is to be said of it: it was redirected, or is already reported. */
  boolean settled;

  /** The address that it was given as it ran, and where. Accesses in flight come first. */
  int steering;

  private @Nullable Where steeredAt;

  Pass(
      ChannelRun transfer,
      boolean writes,
      ChannelState registers,
      ChannelRun.Target target,
      long count) {
    this.transfer = transfer;
    this.writes = writes;
    this.count = count;
    base = target.address();
    origin = base;
    owner = target.owner();
    space = target.space();
    size = registers.size();
    step = registers.step(writes);
    mask = step == 0 ? -1 : registers.ringMask(writes);
  }

  int addressOf(long index) {
    return (base & ~mask) | (base + (int) index * step & mask);
  }

  /** Returns the first access that touches an address within its span. */
  long indexOf(int address) {
    return step == 0
        ? count - 1
        : ((step < 0 ? base + size - 1 - address : address - base) & mask) / Math.abs(step);
  }

  /** Tells whether it steps over some bytes. */
  boolean skips(int address, int bytes) {
    return step > size && (address - base & (step - 1)) >= size && bytes <= size;
  }

  /** Tells whether it goes from its ring's end back to the start. */
  boolean wraps() {
    long last = (base & mask) + (count - 1) * step;
    return mask != -1 && count > 0 && (last < 0 || last + size > mask + 1L);
  }

  /** Tells whether it comes back to an address. */
  boolean laps() {
    return mask != -1 && count * Math.abs(step) > mask + 1L;
  }

  /** Returns the lowest address of its span. */
  int low() {
    return wraps()
        ? base & ~mask
        : (int) Math.max(base & 0xF000_0000, base + Math.max(0, count - 1) * Math.min(0, step));
  }

  /** Returns the first address above its span. */
  long high() {
    return wraps()
        ? Integer.toUnsignedLong(low()) + mask + 1
        : Integer.toUnsignedLong(base) + size + Math.max(0, count - 1) * Math.max(0, step);
  }

  /** Tells whether its span leaves its owner or its field. */
  boolean overruns() {
    return field != null
        || (owner != null
            && owner.end != Owner.UNBOUNDED
            && (high() > owner.end || (step < 0 && low() < owner.start)));
  }

  /** Tells whether it may touch some bytes, as far as is known. */
  boolean mayTouch(int address, int bytes) {
    return (owner == null || (!owner.dead && owner.holds(address, bytes)))
        && (field == null
            || (address <= field.end() - bytes && (step >= 0 || address >= field.start())));
  }

  /** Names one of its addresses, as the source would. */
  String nameOf(int address) {
    return field != null
        ? field.nameOf(address)
        : owner == null ? Words.address(address) : owner.nameOf(address);
  }

  boolean overlaps(int address, int bytes) {
    return address + bytes > low() && address < high();
  }

  /** Tells whether it goes through a static or a frame whose parts are not known. */
  boolean isUndescribed() {
    return step != 0 && owner != null && owner.kind != Owner.Kind.HEAP && owner.variable == null;
  }

  boolean isInSram() {
    return space == Space.SRAM;
  }

  void steer(int address, Where where) {
    settled = true;
    steering = address;
    steeredAt = where;
  }

  /** Returns where it was steered, if this access is the first at its new address. */
  @Nullable Where steeredTo(int striped, Sram sram) {
    return steeredAt != null && sram.inViewOf(steering, striped) == steering ? steeredAt : null;
  }

  /** Tells whether its next accesses, through these bytes, can go by unseen. */
  boolean isPlain(int address, int bytes, int accesses) {
    return steeredAt == null
        && (settled || (mayTouch(address, bytes) && (loan == null || loan.awaitsNone(accesses))));
  }

  String verb() {
    return writes ? "writes" : "reads";
  }
}

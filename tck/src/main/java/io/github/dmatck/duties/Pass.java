package io.github.dmatck.duties;

import io.github.dmatck.hardware.bus.MemoryMap;
import io.github.dmatck.hardware.dma.DmaRegisters;
import org.jspecify.annotations.Nullable;

/** One side of a transfer: the addresses that it reads, or those that it writes. */
final class Pass {
  /** A span beyond this is no buffer's: its count is meant to be endless. */
  static final int LONGEST = MemoryMap.FLASH_SIZE;

  final Transfer transfer;
  final boolean writes;
  final int base;
  final int size;
  final long count;

  /** The bytes from one access to the next: {@link #size}, or 0. */
  final int step;

  /** The bits of the address that change: all, unless it is a ring. */
  final int mask;

  final @Nullable Owner owner;
  @Nullable Loan loan;

  /** How many accesses it has made, and of how many the program has learnt. */
  long done;

  long seen;
  boolean ended;

  /** Whether it is the rest of another, whose channel was given a new address as it ran. */
  boolean redirected;

  /** Whether nothing more is to be said of it: it was redirected, or is already reported. */
  boolean settled;

  /** The address that it was given as it ran, and where. Accesses in flight come first. */
  int steering;

  private @Nullable Where steeredAt;
  private final boolean isUnstriped;

  Pass(Transfer transfer, boolean writes, int control, Transfer.Target target, long count) {
    this.transfer = transfer;
    this.writes = writes;
    this.count = count;
    base = target.address();
    owner = target.owner();
    isUnstriped = MemoryMap.isUnstriped(base);
    size = Math.min(4, 1 << ((control & DmaRegisters.DATA_SIZE) >> DmaRegisters.DATA_SIZE_SHIFT));
    step = (control & (writes ? DmaRegisters.INCR_WRITE : DmaRegisters.INCR_READ)) != 0 ? size : 0;
    int ring = (control & DmaRegisters.RING_SIZE) >> DmaRegisters.RING_SIZE_SHIFT;
    boolean isRingSide = ((control & DmaRegisters.RING_SEL) != 0) == writes;
    mask = ring != 0 && isRingSide && step != 0 ? (1 << ring) - 1 : -1;
  }

  int addressOf(long index) {
    return (base & ~mask) | (base + (int) index * step & mask);
  }

  /** Returns the first access that touches an address within its span. */
  long indexOf(int address) {
    return step == 0 ? count - 1 : (address - base & mask) / size;
  }

  /** Tells whether it goes from its ring's end back to the start. */
  boolean wraps() {
    return mask != -1 && (base & mask) + count * step > mask + 1L;
  }

  /** Tells whether it comes back to an address. */
  boolean laps() {
    return mask != -1 && count * step > mask + 1L;
  }

  /** Returns the lowest address of its span. */
  int low() {
    return wraps() ? base & ~mask : base;
  }

  /** Returns the first address above its span. */
  long high() {
    return Integer.toUnsignedLong(low()) + (wraps() ? mask + 1L : Math.max(size, count * step));
  }

  /** Tells whether its span goes beyond its owner's end. */
  boolean overruns() {
    return owner != null && owner.end != Owner.UNBOUNDED && high() > owner.end;
  }

  boolean isInSram() {
    return MemoryMap.isSram(base);
  }

  /** Returns an address as the chip's events give it, in the view of SRAM that this pass uses. */
  int inOwnView(int striped) {
    return isUnstriped && striped >>> 18 == MemoryMap.SRAM_BASE >>> 18
        ? MemoryMap.unstriped(striped)
        : striped;
  }

  void steer(int address, Where where) {
    settled = true;
    steering = address;
    steeredAt = where;
  }

  /** Returns where it was steered, if this access is the first at its new address. */
  @Nullable Where steeredTo(int striped) {
    return steeredAt != null && striped == MemoryMap.canonical(steering) ? steeredAt : null;
  }

  /** Tells whether its next accesses, through these bytes, can go by unseen. */
  boolean isPlain(int address, int bytes, int accesses) {
    return steeredAt == null
        && (settled
            || ((owner == null || (!owner.dead && owner.holds(address, bytes)))
                && (loan == null || loan.awaitsNone(accesses))));
  }

  String verb() {
    return writes ? "writes" : "reads";
  }
}

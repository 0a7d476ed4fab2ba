package io.github.dmatck.duties;

import io.github.dmatck.hardware.dma.DmaRegisters;
import org.jspecify.annotations.Nullable;

/** One side of one run of a channel: the addresses that it reads, or those that it writes. */
final class Pass {
  final int channel;
  final boolean writes;
  final int base;
  final int size;
  final long count;

  /** The bytes from one access to the next: {@link #size}, or 0. */
  final int step;

  /** The bits of the address that change: all, unless it is a ring. */
  final int mask;

  /** Where the CPU triggered it, or else last set its channel up. */
  final Where start;

  final boolean startedByCpu;
  final @Nullable Owner owner;

  /** How many accesses it has made, and of how many the program has learned. */
  long done;

  long seen;
  boolean ended;

  /** Whether it is the rest of another, whose channel was given a new address as it ran. */
  boolean redirected;

  /** Whether nothing more is to be said of it: it was redirected, or is already reported. */
  boolean settled;

  Pass(
      int channel,
      boolean writes,
      int control,
      int base,
      long count,
      Where start,
      boolean startedByCpu,
      @Nullable Owner owner) {
    this.channel = channel;
    this.writes = writes;
    this.base = base;
    this.count = count;
    this.start = start;
    this.startedByCpu = startedByCpu;
    this.owner = owner;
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

  String verb() {
    return writes ? "writes" : "reads";
  }
}

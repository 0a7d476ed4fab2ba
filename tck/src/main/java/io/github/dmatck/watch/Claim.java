package io.github.dmatck.watch;

import io.github.dmatck.monitor.Moment;
import org.jspecify.annotations.Nullable;

/** Something that the code under test said about a range of memory. */
final class Claim {
  enum Kind {
    LENT,
    TAKEN,
    DEAD,
    SHARED,
    ENTERED
  }

  final Kind kind;
  final int address;
  final int bytes;
  final boolean writable;
  final boolean scoped;
  final Moment since;

  /** The DMA's last access to a lent range, until the CPU has seen its channel idle. */
  @Nullable Moment unobserved;

  Claim(Kind kind, int address, int bytes, boolean writable, boolean scoped, Moment since) {
    this.kind = kind;
    this.address = address;
    this.bytes = bytes;
    this.writable = writable;
    this.scoped = scoped;
    this.since = since;
  }

  boolean overlaps(int at, int size) {
    return bytes > 0 && at < (long) address + bytes && address < (long) at + size;
  }

  boolean covers(int at, int size) {
    return at >= address && (long) at + size <= (long) address + bytes;
  }
}

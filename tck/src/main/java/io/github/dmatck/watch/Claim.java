package io.github.dmatck.watch;

import io.github.dmatck.hardware.sim.Clue;
import io.github.dmatck.ledger.Loan;
import io.github.dmatck.monitor.Moment;

/** Something that the code under test said about a range of memory. */
final class Claim extends Loan {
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

  /** The DMA's last access to a lent range. */
  Moment lastAccess = Moment.UNTRACED;

  private long accesses;

  Claim(Kind kind, int address, int bytes, boolean writable, boolean scoped, Moment since) {
    this.kind = kind;
    this.address = address;
    this.bytes = bytes;
    this.writable = writable;
    this.scoped = scoped;
    this.since = since;
  }

  void touched(Moment now) {
    accesses++;
    lastAccess = now;
  }

  @Override
  protected long accesses() {
    return accesses;
  }

  @Override
  protected int channels(Clue clue) {
    return accesses == 0 ? 0 : 1 << lastAccess.channel();
  }

  boolean overlaps(int at, int size) {
    return bytes > 0 && at < (long) address + bytes && address < (long) at + size;
  }

  boolean covers(int at, int size) {
    return at >= address && (long) at + size <= (long) address + bytes;
  }
}

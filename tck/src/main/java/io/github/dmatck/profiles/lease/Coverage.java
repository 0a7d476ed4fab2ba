package io.github.dmatck.profiles.lease;

import io.github.dmatck.monitor.Moment;
import java.util.BitSet;

/** The bytes of a region that no fence has covered since they were last written. */
final class Coverage {
  private final int start;
  private final int bytes;
  private final BitSet bare = new BitSet();
  private final BitSet written = new BitSet();
  private Moment lastWrite = Moment.UNTRACED;

  Coverage(int start, int bytes) {
    this.start = start;
    this.bytes = bytes;
  }

  /** Starts a call that must fence the whole region. */
  void reset() {
    bare.set(0, bytes);
    written.clear();
  }

  boolean overlaps(int address, int size) {
    return from(address) < to(address, size);
  }

  void fence(int address, int size) {
    bare.clear(from(address), to(address, size));
  }

  /** Records a write, which undoes earlier fences over its bytes. */
  void write(int address, int size, Moment moment) {
    if (!isBare(address, size)) {
      written.set(from(address), to(address, size));
      lastWrite = moment;
    }
    bare.set(from(address), to(address, size));
  }

  boolean isBare(int address, int size) {
    int next = bare.nextSetBit(from(address));
    return next >= 0 && next < to(address, size);
  }

  boolean isComplete() {
    return bare.isEmpty();
  }

  /** Tells whether a byte was fenced and is bare again. */
  boolean wasUndone() {
    return bare.intersects(written);
  }

  /** Returns the last write that undid a fence. */
  Moment lastWrite() {
    return lastWrite;
  }

  /** Returns the address of the first bare byte, of which there must be one. */
  int firstBare() {
    return start + bare.nextSetBit(0);
  }

  private int from(int address) {
    return clamp(Integer.toUnsignedLong(address));
  }

  private int to(int address, int size) {
    return clamp(Integer.toUnsignedLong(address) + Integer.toUnsignedLong(size));
  }

  private int clamp(long address) {
    return (int) Math.max(0, Math.min(bytes, address - start));
  }
}

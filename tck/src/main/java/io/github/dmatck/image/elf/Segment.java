package io.github.dmatck.image.elf;

import java.nio.ByteBuffer;

/** A part of an executable that is loaded into memory. */
public final class Segment {
  private final int virtualAddress;
  private final int physicalAddress;
  private final ByteBuffer content;
  private final int memorySize;

  Segment(int virtualAddress, int physicalAddress, ByteBuffer content, int memorySize) {
    this.virtualAddress = virtualAddress;
    this.physicalAddress = physicalAddress;
    this.content = content;
    this.memorySize = memorySize;
  }

  /** Returns where the running program expects the segment. */
  public int virtualAddress() {
    return virtualAddress;
  }

  /** Returns where a programmer puts its bytes, from where start-up code may copy them. */
  public int physicalAddress() {
    return physicalAddress;
  }

  /** Returns a copy of the bytes that the file holds. The rest, up to the memory size, is zero. */
  public byte[] bytes() {
    byte[] copy = new byte[content.capacity()];
    content.get(0, copy);
    return copy;
  }

  /**
   * Returns the two bytes that the running program finds at an address, or -1 outside the file's.
   */
  public int halfwordAt(int address) {
    long offset = Integer.toUnsignedLong(address - virtualAddress);
    return offset + 2 > content.capacity()
        ? -1
        : (content.get((int) offset) & 0xFF) | (content.get((int) offset + 1) & 0xFF) << 8;
  }

  /** Tells whether the running program finds it at an address. */
  public boolean holds(int address) {
    return Integer.compareUnsigned(address - virtualAddress, memorySize) < 0;
  }

  /** Returns the length in memory, which is positive and no less than that of the bytes. */
  public int memorySize() {
    return memorySize;
  }
}

package io.github.dmatck.hardware.elf;

import java.nio.ByteBuffer;

/** A part of an executable that is loaded into memory. */
public final class Segment {
  private static final int EXECUTABLE = 1;
  private static final int WRITABLE = 2;

  private final int virtualAddress;
  private final int physicalAddress;
  private final ByteBuffer content;
  private final int memorySize;
  private final int flags;

  Segment(int virtualAddress, int physicalAddress, ByteBuffer content, int memorySize, int flags) {
    this.virtualAddress = virtualAddress;
    this.physicalAddress = physicalAddress;
    this.content = content;
    this.memorySize = memorySize;
    this.flags = flags;
  }

  /** Returns where the running program expects the segment. */
  public int virtualAddress() {
    return virtualAddress;
  }

  /** Returns where the segment is stored: for initialised data, its image in flash. */
  public int physicalAddress() {
    return physicalAddress;
  }

  /** Returns a copy of the bytes that the file holds. The rest, up to the memory size, is zero. */
  public byte[] bytes() {
    byte[] copy = new byte[content.capacity()];
    content.get(0, copy);
    return copy;
  }

  /** Returns the length in memory, which is positive and no less than that of the bytes. */
  public int memorySize() {
    return memorySize;
  }

  /** Returns the program header's {@code p_flags}. */
  public int flags() {
    return flags;
  }

  /** Returns whether the segment holds code. */
  public boolean isExecutable() {
    return (flags & EXECUTABLE) != 0;
  }

  /** Returns whether the program may write to the segment. */
  public boolean isWritable() {
    return (flags & WRITABLE) != 0;
  }
}

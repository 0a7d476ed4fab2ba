package io.github.dmatck.image.elf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A stretch of the file. Offsets and sizes that the file supplies are checked on the way in. */
final class FilePart {
  private final ByteBuffer bytes;

  FilePart(ByteBuffer bytes) {
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the part at an unsigned {@code offset}, or says that {@code what} is cut off. */
  FilePart part(int offset, long size, String what) throws ElfException {
    long end = Integer.toUnsignedLong(offset) + size;
    if (end > size()) {
      throw ElfException.incomplete(
          "it is cut short: " + what + " ends at byte " + end + " of " + size());
    }
    return new FilePart(bytes.slice(offset, (int) size));
  }

  int size() {
    return bytes.capacity();
  }

  int u8(int offset) {
    return Byte.toUnsignedInt(bytes.get(offset));
  }

  int u16(int offset) {
    return Short.toUnsignedInt(bytes.getShort(offset));
  }

  long u32(int offset) {
    return Integer.toUnsignedLong(word(offset));
  }

  int word(int offset) {
    return bytes.getInt(offset);
  }

  ByteBuffer buffer() {
    return bytes;
  }
}

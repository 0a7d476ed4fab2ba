package io.github.dmatck.image.dwarf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** A position in a section. No read leaves its part of that, or goes unaccounted. */
final class Cursor {
  private static final int LONGEST_TEXT = 4096;

  private final ByteBuffer section;
  private final Budget budget;
  private final int end;
  private int position;

  Cursor(ByteBuffer section, Budget budget) {
    this(section, budget, 0, section.capacity());
  }

  private Cursor(ByteBuffer section, Budget budget, int position, int end) {
    this.section = section;
    this.budget = budget;
    this.position = position;
    this.end = end;
  }

  /** Returns another cursor, at an offset from the section's start. */
  Cursor at(long offset) {
    require(offset >= 0 && offset <= end);
    return new Cursor(section, budget, (int) offset, end);
  }

  /** Moves past some bytes, and returns a cursor for them alone. */
  Cursor take(long bytes) {
    int start = position;
    skip(bytes);
    return new Cursor(section, budget, start, position);
  }

  int position() {
    return position;
  }

  boolean hasMore() {
    return position < end;
  }

  void skip(long bytes) {
    require(bytes >= 0 && bytes <= end - position);
    budget.read(1);
    position += (int) bytes;
  }

  int u8() {
    skip(1);
    return section.get(position - 1) & 0xFF;
  }

  /** Reads a number of up to eight bytes. */
  long fixed(int bytes) {
    skip(bytes);
    long value = 0;
    for (int i = 1; i <= bytes; i++) {
      value = value << 8 | (section.get(position - i) & 0xFF);
    }
    return value;
  }

  long u32() {
    return fixed(4);
  }

  long unsigned() {
    return leb128(false);
  }

  long signed() {
    return leb128(true);
  }

  /** Reads text up to a NUL, and keeps no more than its start. */
  String text() {
    int start = position;
    int length = skipText();
    return UTF_8.decode(section.slice(start, Math.min(length, LONGEST_TEXT))).toString();
  }

  /** Returns the length of the text that it moves past. */
  int skipText() {
    int length = 0;
    while (u8() != 0) {
      length++;
    }
    return length;
  }

  private long leb128(boolean isSigned) {
    long value = 0;
    for (int shift = 7; shift <= 70; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << (shift - 7);
      if (next < 0x80) {
        return isSigned && shift < 64 ? value << -shift >> -shift : value;
      }
    }
    throw new Unreadable("has a number that does not end");
  }

  private static void require(boolean isWithin) {
    if (!isWithin) {
      throw new Unreadable("is damaged or cut short");
    }
  }
}

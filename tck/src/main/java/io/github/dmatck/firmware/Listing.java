package io.github.dmatck.firmware;

import io.github.dmatck.image.Image;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The instructions of an adapter, without the constants that lie among them. */
final class Listing {
  private static final int FIRST_WIDE = 0xE800;

  private Listing() {}

  /** Returns them by address. A 32-bit instruction has its first halfword on top. */
  static NavigableMap<Integer, Integer> of(ElfFile elf, AdapterImage image) {
    NavigableMap<Integer, Integer> instructions = new TreeMap<>();
    List<Symbol> marks = elf.mappingSymbols();
    for (int i = 0; i < marks.size(); i++) {
      int at = marks.get(i).address();
      int end = i + 1 < marks.size() ? marks.get(i + 1).address() : Integer.MAX_VALUE;
      boolean isCode = marks.get(i).name().startsWith("$t");
      while (isCode && at < end && image.byteAt(at + 1) != Image.ABSENT) {
        int first = image.halfword(at);
        boolean wide = first >= FIRST_WIDE;
        instructions.put(at, wide ? first << 16 | image.halfword(at + 2) : first);
        at += wide ? 4 : 2;
      }
    }
    return instructions;
  }

  /** Returns where the instruction leads, if it is a BL or a tail call within 4 MiB. */
  static OptionalInt callee(int address, int instruction) {
    return (instruction & 0xF800_B800) == 0xF000_B800
        ? OptionalInt.of(
            address + 4 + ((instruction >>> 16 << 21 | (instruction & 0x7FF) << 10) >> 9))
        : OptionalInt.empty();
  }
}

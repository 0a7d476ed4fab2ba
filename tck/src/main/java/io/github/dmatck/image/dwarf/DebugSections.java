package io.github.dmatck.image.dwarf;

import io.github.dmatck.image.elf.ElfException;
import io.github.dmatck.image.elf.ElfFile;
import java.util.HashMap;
import java.util.Map;

/** A file's debug sections, each unpacked when it is first asked for. */
final class DebugSections {
  final Budget budget = new Budget();

  private final ElfFile elf;
  private final Map<String, Cursor> starts = new HashMap<>();

  DebugSections(ElfFile elf) {
    this.elf = elf;
  }

  /** Returns a cursor in the section {@code .debug_NAME}, which is empty if there is none. */
  Cursor at(String name, long offset) {
    return starts.computeIfAbsent(name, this::open).at(offset);
  }

  private Cursor open(String name) {
    try {
      return new Cursor(elf.section(".debug_" + name, budget::keep), budget);
    } catch (ElfException e) {
      throw new Unreadable("is damaged, or compressed with something other than zlib");
    }
  }
}

package io.github.dmatck.hardware.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Searches the symbol table where it lies in the file. Names may overlap there, so decoding them
 * all could take far more memory than the file has bytes.
 */
final class SymbolTable {
  private static final int SH_TYPE = 4;
  private static final int SH_OFFSET = 16;
  private static final int SH_SIZE = 20;
  private static final int SH_LINK = 24;
  private static final int SHT_SYMTAB = 2;

  private static final int ENTRY_SIZE = 16;
  private static final int ST_NAME = 0;
  private static final int ST_VALUE = 4;
  private static final int ST_SIZE = 8;
  private static final int ST_INFO = 12;
  private static final int ST_SHNDX = 14;
  private static final int STT_FUNC = 2;
  private static final int STB_LOCAL = 0;

  private final Region entries;
  private final Region names;

  private SymbolTable(Region entries, Region names) throws ElfException {
    this.entries = entries;
    this.names = names;
    if (entries.size() % ENTRY_SIZE != 0) {
      throw new ElfException("the file is damaged: the symbol table ends within an entry");
    }
    boolean terminated = names.size() > 0 && names.u8(names.size() - 1) == 0;
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (!terminated || entries.u32(entry + ST_NAME) >= names.size()) {
        throw new ElfException("the file is damaged: a symbol's name leaves the string table");
      }
    }
  }

  /** Returns the file's symbols; a stripped file has none. */
  static SymbolTable read(Region file, Region sections) throws ElfException {
    for (int at = 0; at < sections.size(); at += Header.SECTION_HEADER_SIZE) {
      if (sections.word(at + SH_TYPE) == SHT_SYMTAB) {
        long namesAt = sections.u32(at + SH_LINK) * Header.SECTION_HEADER_SIZE;
        if (namesAt >= sections.size()) {
          throw new ElfException("the file is damaged: the symbol table has no string table");
        }
        return new SymbolTable(
            content(file, sections, at, "the symbol table"),
            content(file, sections, (int) namesAt, "the string table"));
      }
    }
    Region nothing = new Region(ByteBuffer.allocate(0));
    return new SymbolTable(nothing, nothing);
  }

  private static Region content(Region file, Region sections, int at, String what)
      throws ElfException {
    return file.part(sections.word(at + SH_OFFSET), sections.u32(at + SH_SIZE), what);
  }

  Optional<Symbol> named(String name) {
    byte[] wanted = (name + '\0').getBytes(UTF_8);
    int local = -1;
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (isDefined(entry) && hasName(entry, wanted)) {
        if (entries.u8(entry + ST_INFO) >> 4 != STB_LOCAL) {
          return Optional.of(symbol(entry));
        }
        local = entry;
      }
    }
    return local < 0 ? Optional.empty() : Optional.of(symbol(local));
  }

  Optional<Symbol> functionAt(int address) {
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (isDefined(entry) && isFunction(entry)) {
        long offset = Integer.toUnsignedLong(address - address(entry));
        if (offset < entries.u32(entry + ST_SIZE)) {
          return Optional.of(symbol(entry));
        }
      }
    }
    return Optional.empty();
  }

  List<Symbol> mapping() {
    List<Symbol> marks = new ArrayList<>();
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      for (String kind : List.of("$t", "$d")) {
        if (isDefined(entry)
            && (hasName(entry, (kind + '\0').getBytes(UTF_8))
                || hasName(entry, (kind + '.').getBytes(UTF_8)))) {
          marks.add(new Symbol(kind, address(entry), 0));
        }
      }
    }
    marks.sort(Comparator.comparingInt(Symbol::address));
    return marks;
  }

  private boolean isDefined(int entry) {
    return entries.u16(entry + ST_SHNDX) != 0;
  }

  private boolean isFunction(int entry) {
    return (entries.u8(entry + ST_INFO) & 0xF) == STT_FUNC;
  }

  private int address(int entry) {
    int value = entries.word(entry + ST_VALUE);
    return isFunction(entry) ? value & ~1 : value;
  }

  private boolean hasName(int entry, byte[] wanted) {
    int start = entries.word(entry + ST_NAME);
    return wanted.length <= names.size() - start
        && names.buffer().slice(start, wanted.length).equals(ByteBuffer.wrap(wanted));
  }

  private Symbol symbol(int entry) {
    int start = entries.word(entry + ST_NAME);
    int end = start;
    while (names.u8(end) != 0) {
      end++;
    }
    String name = UTF_8.decode(names.buffer().slice(start, end - start)).toString();
    return new Symbol(name, address(entry), entries.word(entry + ST_SIZE));
  }
}

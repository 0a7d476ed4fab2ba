package io.github.dmatck.image.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Searches the symbol table where it lies in the file. Names may overlap there, so decoding them
 * all could take far more memory than the file has bytes.
 */
final class SymbolTable {
  private static final int MAX_SYMBOLS = 1_000_000;
  private static final int MAX_NAME_BYTES = 4096;
  private static final int MAX_BYTES_OF_ALL_NAMES = 32 << 20;

  private static final int SHT_SYMTAB = 2;

  private static final int ENTRY_SIZE = 16;
  private static final int ST_NAME = 0;
  private static final int ST_VALUE = 4;
  private static final int ST_SIZE = 8;
  private static final int ST_INFO = 12;
  private static final int ST_SHNDX = 14;
  private static final int STT_OBJECT = 1;
  private static final int STT_FUNC = 2;
  private static final int STT_FILE = 4;
  private static final int STB_LOCAL = 0;

  private final FilePart entries;
  private final FilePart names;

  /** For each function with a size, its address above its entry's offset; in order. */
  private final long[] functions;

  private SymbolTable(FilePart entries, FilePart names) throws ElfException {
    this.entries = entries;
    this.names = names;
    if (entries.size() % ENTRY_SIZE != 0) {
      throw ElfException.damaged("the symbol table ends within an entry");
    }
    if (entries.size() / ENTRY_SIZE > MAX_SYMBOLS) {
      throw new ElfException(
          "it has more than " + MAX_SYMBOLS + " symbols", "Link it with --gc-sections");
    }
    boolean terminated = names.size() > 0 && names.u8(names.size() - 1) == 0;
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (!terminated || entries.u32(entry + ST_NAME) >= names.size()) {
        throw ElfException.damaged("a symbol's name leaves the string table");
      }
    }
    functions =
        IntStream.iterate(0, entry -> entry < entries.size(), entry -> entry + ENTRY_SIZE)
            .filter(
                entry ->
                    isDefined(entry) && isFunction(entry) && entries.word(entry + ST_SIZE) != 0)
            .mapToLong(entry -> (long) address(entry) << 32 | entry)
            .sorted()
            .toArray();
  }

  /** Returns the file's symbols; a stripped file has none. */
  static SymbolTable read(Sections sections) throws ElfException {
    OptionalInt table = sections.firstOfType(SHT_SYMTAB);
    if (table.isEmpty()) {
      FilePart nothing = new FilePart(ByteBuffer.allocate(0));
      return new SymbolTable(nothing, nothing);
    }
    int strings =
        sections
            .linkOf(table.getAsInt())
            .orElseThrow(() -> ElfException.damaged("the symbol table has no string table"));
    return new SymbolTable(
        sections.content(table.getAsInt(), "the symbol table"),
        sections.content(strings, "the string table"));
  }

  boolean isEmpty() {
    return entries.size() == 0;
  }

  /** Stripping leaves the names of sections and files. Any other file has marks such as $t. */
  boolean hasLocals() {
    return IntStream.iterate(0, entry -> entry < entries.size(), entry -> entry + ENTRY_SIZE)
        .filter(entry -> isDefined(entry) && entries.u8(entry + ST_INFO) >> 4 == STB_LOCAL)
        .anyMatch(entry -> (entries.u8(entry + ST_INFO) & 0xF) <= STT_FUNC);
  }

  void forEach(Consumer<Symbol> action) {
    int budget = MAX_BYTES_OF_ALL_NAMES;
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (isDefined(entry)) {
        Symbol symbol = symbol(entry, Math.min(budget, MAX_NAME_BYTES));
        budget -= symbol.name().length();
        action.accept(symbol);
      }
    }
  }

  Optional<Symbol> named(String name) {
    int entry = find(name);
    return entry < 0 ? Optional.empty() : Optional.of(symbol(entry));
  }

  ByteBuffer contentOf(String name, Sections sections) throws ElfException {
    int entry = find(name);
    if (entry < 0) {
      throw ElfException.damaged("a symbol's name is not text");
    }
    return sections
        .contentAt(entries.u16(entry + ST_SHNDX), address(entry), entries.u32(entry + ST_SIZE))
        .buffer();
  }

  private int find(String name) {
    byte[] wanted = (name + '\0').getBytes(UTF_8);
    int local = -1;
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      if (isDefined(entry) && hasName(entry, wanted)) {
        if (entries.u8(entry + ST_INFO) >> 4 != STB_LOCAL) {
          return entry;
        }
        local = entry;
      }
    }
    return local;
  }

  Optional<Symbol> functionAt(int address) {
    int entry = entryCovering(address);
    return entry < 0 ? Optional.empty() : Optional.of(symbol(entry));
  }

  /** A file's symbol comes before its local ones. Nothing says where a global one is from. */
  String fileAt(int address) {
    int entry = entryCovering(address);
    for (; entry >= 0 && entries.u8(entry + ST_INFO) >> 4 == STB_LOCAL; entry -= ENTRY_SIZE) {
      if ((entries.u8(entry + ST_INFO) & 0xF) == STT_FILE) {
        return symbol(entry).name();
      }
    }
    return "";
  }

  int functionStart(int address) {
    int entry = entryCovering(address);
    return entry < 0 ? -1 : address(entry);
  }

  private int entryCovering(int address) {
    // No entry has this offset, so the search ends just past the last function up to the address.
    int last = -Arrays.binarySearch(functions, (long) address << 32 | Integer.MAX_VALUE) - 2;
    if (last < 0) {
      return -1;
    }
    int entry = (int) functions[last];
    boolean covers =
        Integer.toUnsignedLong(address - address(entry)) < entries.u32(entry + ST_SIZE);
    return covers ? entry : -1;
  }

  List<Symbol> mapping() {
    List<Symbol> marks = new ArrayList<>();
    for (int entry = 0; entry < entries.size(); entry += ENTRY_SIZE) {
      for (String kind : List.of("$t", "$d")) {
        if (isDefined(entry)
            && (hasName(entry, (kind + '\0').getBytes(UTF_8))
                || hasName(entry, (kind + '.').getBytes(UTF_8)))) {
          marks.add(new Symbol(kind, address(entry), 0, Symbol.Kind.OTHER));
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
    return symbol(entry, MAX_NAME_BYTES);
  }

  private Symbol symbol(int entry, int maxNameBytes) {
    int start = entries.word(entry + ST_NAME);
    int end = start;
    while (names.u8(end) != 0 && end - start < maxNameBytes) {
      end++;
    }
    String name = UTF_8.decode(names.buffer().slice(start, end - start)).toString();
    Symbol.Kind kind =
        switch (entries.u8(entry + ST_INFO) & 0xF) {
          case STT_FUNC -> Symbol.Kind.FUNCTION;
          case STT_OBJECT -> Symbol.Kind.OBJECT;
          default -> Symbol.Kind.OTHER;
        };
    return new Symbol(name, address(entry), entries.word(entry + ST_SIZE), kind);
  }
}

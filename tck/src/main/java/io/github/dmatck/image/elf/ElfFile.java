package io.github.dmatck.image.elf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * An executable for the Cortex-M0+ or the Cortex-M33.
 *
 * <p>The reader is our own because the usual library, jelf, has no module name, and because users
 * hand us arbitrary files: every flaw must show in {@link #parse} with its cause, and nothing may
 * be allocated on the word of a size field.
 */
public final class ElfFile {
  private static final int P_TYPE = 0;
  private static final int P_OFFSET = 4;
  private static final int P_VADDR = 8;
  private static final int P_PADDR = 12;
  private static final int P_FILESZ = 16;
  private static final int P_MEMSZ = 20;

  private static final int PT_LOAD = 1;
  private static final long ADDRESS_SPACE = 1L << 32;

  private final List<Segment> segments;
  private final boolean isMainline;
  private final Sections sections;
  private final SymbolTable symbols;

  private ElfFile(List<Segment> segments, Sections sections, boolean isMainline)
      throws ElfException {
    this.isMainline = isMainline;
    this.segments = List.copyOf(segments);
    this.sections = sections;
    symbols = SymbolTable.read(sections);
  }

  /**
   * Reads a whole file. The caller must leave the array alone from then on.
   *
   * @throws ElfException if it is anything else, or cut short or damaged
   */
  public static ElfFile parse(byte[] bytes) throws ElfException {
    FilePart file = new FilePart(ByteBuffer.wrap(bytes));
    Header header = new Header(file);
    FilePart table = header.programHeaders();
    Sections sections = new Sections(file, header.sectionHeaders(), header.sectionOfNames());
    boolean isMainline = BuildAttributes.isMainline(sections);
    List<Segment> segments = new ArrayList<>();
    for (int at = 0; at < table.size(); at += Header.PROGRAM_HEADER_SIZE) {
      if (table.word(at + P_TYPE) == PT_LOAD && table.word(at + P_MEMSZ) != 0) {
        segments.add(segment(file, table, at));
      }
    }
    return new ElfFile(segments, sections, isMainline);
  }

  private static Segment segment(FilePart file, FilePart table, int at) throws ElfException {
    String what = "segment " + at / Header.PROGRAM_HEADER_SIZE;
    long fileSize = table.u32(at + P_FILESZ);
    long memorySize = table.u32(at + P_MEMSZ);
    if (fileSize > memorySize) {
      throw ElfException.damaged(what + " has more bytes than room");
    }
    if (memorySize > Integer.MAX_VALUE || table.u32(at + P_VADDR) + memorySize > ADDRESS_SPACE) {
      throw ElfException.damaged(what + " does not fit in memory");
    }
    // Linkers give a segment of zeroes any offset, even one past the end of the file.
    int offset = fileSize == 0 ? 0 : table.word(at + P_OFFSET);
    return new Segment(
        table.word(at + P_VADDR),
        table.word(at + P_PADDR),
        file.part(offset, fileSize, what).buffer(),
        (int) memorySize);
  }

  /** Returns the loadable segments that take up memory, in the file's order. */
  public List<Segment> segments() {
    return segments;
  }

  /** Tells whether it is built for ARMv8-M Mainline. */
  public boolean isMainline() {
    return isMainline;
  }

  /** Tells whether the file lacks a symbol table. */
  public boolean isStripped() {
    return symbols.isEmpty();
  }

  /** Tells whether the symbols that only their own source file sees were kept. */
  public boolean hasLocalSymbols() {
    return symbols.hasLocals();
  }

  /** Returns every defined symbol, in the file's order. Each call decodes them anew. */
  public List<Symbol> symbols() {
    List<Symbol> all = new ArrayList<>();
    forEachSymbol(all::add);
    return all;
  }

  /** Goes through {@link #symbols} and keeps none, since a million of them fill the heap. */
  public void forEachSymbol(Consumer<Symbol> action) {
    symbols.forEach(action);
  }

  /** Returns the defined symbols whose names hold this text, in the file's order. */
  public List<Symbol> symbolsWith(String text) {
    List<Symbol> found = new ArrayList<>();
    forEachSymbol(
        symbol -> {
          if (symbol.name().contains(text)) {
            found.add(symbol);
          }
        });
    return found;
  }

  /** Finds a defined symbol by its exact name. A global one wins over a local one. */
  public Optional<Symbol> symbol(String name) {
    return symbols.named(name);
  }

  /** Returns the bytes of a symbol, also in a section that is not loaded. */
  public ByteBuffer contentOf(Symbol symbol) throws ElfException {
    return symbols.contentOf(symbol.name(), sections);
  }

  /**
   * Returns the bytes of the section with a name, or none.
   *
   * @param unpacking is told the size of a compressed one first, and may throw
   */
  public ByteBuffer section(String name, LongConsumer unpacking) throws ElfException {
    return sections.named(name, unpacking);
  }

  /** Returns the marks of where Thumb code ($t) and data ($d) begin, by address. */
  public List<Symbol> mappingSymbols() {
    return symbols.mapping();
  }

  /** Returns the address of the function whose code covers another, or -1. */
  public int functionStart(int address) {
    return symbols.functionStart(address);
  }

  /** Returns the source file of the function at an address, if the symbols tell, or "". */
  public String fileAt(int address) {
    return symbols.fileAt(address);
  }

  /** Finds the function whose code covers {@code address}. */
  public Optional<Symbol> functionAt(int address) {
    return symbols.functionAt(address);
  }
}

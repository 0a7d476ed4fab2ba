package io.github.dmatck.image;

import io.github.dmatck.finding.Place;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.SourceLine;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions and objects of a whole program, by their readable names. */
public final class Symbols {
  private static final int LONGEST_NAME = 200;

  /** The second stage and the vector table, from which a copy of the whole flash starts. */
  private static final int FLASH_HEADER_END = MemoryMap.FLASH_BASE + 0x200;

  private final ElfFile elf;
  private final DebugInfo debug;
  private final Sources sources = new Sources();
  private final List<Symbol> functions = new ArrayList<>();

  /** By address, and none overlaps another. A tree would take as much memory again. */
  private final List<Symbol> objects = new ArrayList<>();

  private final int[] marks;

  public Symbols(ElfFile elf) {
    this.elf = elf;
    debug = new DebugInfo(elf);
    List<Symbol> statics = new ArrayList<>();
    IntStream.Builder marked = IntStream.builder();
    elf.forEachSymbol(
        symbol -> {
          if (symbol.kind() == Symbol.Kind.FUNCTION) {
            functions.add(readable(symbol));
          } else if (symbol.size() <= 0 && !symbol.name().startsWith("$")) {
            marked.add(symbol.address());
          } else if (symbol.size() > 0 && symbol.address() >= FLASH_HEADER_END) {
            // Unoptimised, GCC gives a zeroed static a size and no type.
            statics.add(readable(symbol));
          }
        });
    marks = marked.build().sorted().toArray();
    functions.sort(Comparator.comparingInt(Symbol::address));
    statics.sort(Comparator.comparingInt(Symbol::address));
    statics.forEach(this::addObject);
  }

  /** Returns every function. Several can share one address. */
  public List<Symbol> functions() {
    return functions;
  }

  /** Returns the name of the function whose code covers an address, or "". */
  public String functionAt(int address) {
    return elf.functionAt(address).map(function -> readable(function).name()).orElse("");
  }

  /** Tells whether one function covers two addresses, or none covers either. */
  public boolean areInOneFunction(int one, int other) {
    return elf.functionStart(one) == elf.functionStart(other);
  }

  /** Returns the variable of the debug information that holds an address of a static. */
  public @Nullable Named variableAt(int address) {
    return debug
        .staticAt(address)
        .map(it -> new Named(it.name(), it.offset(), it.layout()))
        .orElse(null);
  }

  /** Returns the static object that holds an address. Those that overlap count as one. */
  public @Nullable Symbol objectAt(int address) {
    int above = 0;
    for (int end = objects.size(); above < end; ) {
      int middle = (above + end) >>> 1;
      if (objects.get(middle).address() <= address) {
        above = middle + 1;
      } else {
        end = middle;
      }
    }
    Symbol below = above == 0 ? null : objects.get(above - 1);
    return below != null && address - below.address() < below.size() ? below : null;
  }

  /** Returns how many registers the code of a function takes arguments in, or -1 if in doubt. */
  public int argumentsOf(int function) {
    return ArgumentCount.count(function, this::halfwordAt);
  }

  /** Tells whether the name of any function or object has a match for the pattern. */
  public boolean mentions(Pattern pattern) {
    return Stream.concat(functions.stream(), objects.stream())
        .anyMatch(symbol -> pattern.matcher(symbol.name()).find());
  }

  /** Tells whether the linker script marks an address, as it does the ends of a section. */
  public boolean isMark(int address) {
    return Arrays.binarySearch(marks, address) >= 0;
  }

  /** Tells whether the file has symbols, but not its local ones, as after {@code strip -x}. */
  public boolean lacksLocalSymbols() {
    return !elf.isStripped() && !elf.hasLocalSymbols();
  }

  public DebugInfo debug() {
    return debug;
  }

  /** Returns the places of these code addresses, with one more for each inlined function. */
  public List<Place> places(List<Integer> addresses) {

    List<Place> places = new ArrayList<>();
    for (int address : addresses) {
      String symbol = Image.isInRom(address) ? "the boot ROM" : functionAt(address);
      String fallback = symbol.isEmpty() ? "0x%08x".formatted(address) : symbol;
      List<SourceLine> lines = debug.linesAt(address);
      for (SourceLine line : lines) {
        String function = Demangler.demangle(line.function());
        String file = SourcePaths.shorten(line.file());
        places.add(
            new Place(
                function.isEmpty() ? fallback : clipped(function),
                clipped(line.number() == 0 ? file : file + ":" + line.number()),
                !SourcePaths.isPlumbing(line.file()) && !SourcePaths.isSdk(line.file()),
                sources.line(line.file(), line.number())));
      }
      if (lines.isEmpty()) {
        places.add(new Place(fallback, clipped(elf.fileAt(address)), !Image.isInRom(address), ""));
      }
    }
    return places;
  }

  private int halfwordAt(int address) {
    return elf.segments().stream()
        .mapToInt(segment -> segment.halfwordAt(address))
        .max()
        .orElse(-1);
  }

  private void addObject(Symbol object) {
    Symbol first = objectAt(object.address());
    if (first == null) {
      objects.add(object);
    } else {
      int size = Math.max(first.size(), object.address() + object.size() - first.address());
      objects.set(
          objects.size() - 1, new Symbol(first.name(), first.address(), size, first.kind()));
    }
  }

  private static Symbol readable(Symbol symbol) {
    String name = clipped(Demangler.demangle(symbol.name()));
    return new Symbol(name, symbol.address(), symbol.size(), symbol.kind());
  }

  private static String clipped(String name) {
    return name.length() <= LONGEST_NAME
        ? name
        : "..." + name.substring(name.length() - LONGEST_NAME);
  }
}

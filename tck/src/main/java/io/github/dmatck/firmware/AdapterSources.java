package io.github.dmatck.firmware;

import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.SourceLine;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the adapter's source from the HAL's, by the functions that its tables name. Thread-safe.
 */
final class AdapterSources {

  private final ElfFile elf;
  private final AdapterImage image;
  private final DebugInfo debug;
  private final int init;
  private final List<Integer> entries = new ArrayList<>();
  private final Set<Integer> called = new HashSet<>();
  private @Nullable Set<String> files;

  AdapterSources(ElfFile elf, AdapterImage image, DebugInfo debug, AdapterTable table) {
    this.elf = elf;
    this.image = image;
    this.debug = debug;
    init = table.init() & ~1;
    for (AdapterTable.ProfileTable profile : table.profiles().values()) {
      List<Integer> functions = profile.fields().functions();
      functions.stream().limit(1).forEach(entries::add);
      called.addAll(functions);
    }
  }

  /** Tells whether there is debug information to go by. */
  boolean isKnown() {
    return !files().isEmpty();
  }

  boolean hasFileOf(SourceLine line) {
    return files().contains(line.file());
  }

  /** Tells whether a line is in a folder of the adapter's or, for Rust's modules, below it. */
  boolean isBeside(SourceLine line) {
    String folder = folderOf(line.file());
    return files().stream()
        .anyMatch(
            it ->
                it.endsWith(".rs") ? folder.startsWith(folderOf(it)) : folder.equals(folderOf(it)));
  }

  /**
   * Tells whether one of an instruction's lines is surely the adapter's. In C, a driver may share
   * its file, but takes none of the kit's types and is not what a table names.
   */
  boolean wrote(SourceLine line, int address) {
    if (line.file().endsWith(".rs") || !isBeside(line)) {
      return isBeside(line);
    }
    List<SourceLine> stack = debug.linesAt(address);
    boolean isNamed =
        line.equals(stack.get(stack.size() - 1))
            && elf.functionAt(address).filter(it -> called.contains(it.address())).isPresent();
    return isNamed
        || debug.parameterTypes(address, line.function()).stream()
            .anyMatch(type -> type.startsWith("dma_tck_"));
  }

  /** Returns at least one file of each adapter that has debug information. */
  private synchronized Set<String> files() {
    if (files == null) {
      Set<String> found = new TreeSet<>();
      entries.stream()
          .flatMap(entry -> debug.linesAt(entry).stream().reduce((inner, outer) -> outer).stream())
          .map(SourceLine::file)
          .filter(file -> !SourcePaths.isPlumbing(file))
          .forEach(found::add);
      if (found.isEmpty()) {
        // The guest crate fills the tables itself, but the first code that it calls is the
        // adapter's. An init that does nothing has left no code.
        NavigableMap<Integer, Integer> instructions = Listing.of(elf, image);
        Stream.concat(Stream.of(init), entries.stream())
            .flatMap(entry -> firstFileFrom(entry, instructions).stream())
            .findFirst()
            .ifPresent(found::add);
      }
      files = found;
    }
    return files;
  }

  private Optional<String> firstFileFrom(int entry, NavigableMap<Integer, Integer> instructions) {
    Set<Integer> seen = new HashSet<>();
    for (Deque<Integer> next = new ArrayDeque<>(List.of(entry)); !next.isEmpty(); ) {
      int start = next.remove();
      int size = seen.add(start) ? elf.functionAt(start).map(Symbol::size).orElse(0) : 0;
      Map<Integer, Integer> body = instructions.subMap(start, Math.max(start, start + size));
      for (Map.Entry<Integer, Integer> each : body.entrySet()) {
        Optional<String> outermost =
            debug.linesAt(each.getKey()).stream()
                .map(SourceLine::file)
                .filter(file -> !SourcePaths.isPlumbing(file))
                .reduce((inner, outer) -> outer);
        if (outermost.isPresent()) {
          return outermost;
        }
        Listing.callee(each.getKey(), each.getValue()).ifPresent(next::add);
      }
    }
    return Optional.empty();
  }

  private static String folderOf(String path) {
    return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}

package io.github.dmatck.firmware;

import io.github.dmatck.image.Addr2line;
import io.github.dmatck.image.SourcePaths;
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

/** Finds the adapter's source files from the functions that its tables name. */
final class AdapterSources {
  private static final int WORDS_TO_FIRST_FUNCTION = 32;

  private final ElfFile elf;
  private final Addr2line addr2line;
  private final NavigableMap<Integer, Integer> instructions;

  AdapterSources(ElfFile elf, Addr2line addr2line, NavigableMap<Integer, Integer> instructions) {
    this.elf = elf;
    this.addr2line = addr2line;
    this.instructions = instructions;
  }

  /** Returns at least one file of each adapter that has debug information. */
  Set<String> find(AdapterImage image) throws NotAnAdapter {
    int root = AdapterTable.find(elf);
    Set<String> files = new TreeSet<>();
    List<Integer> entries = new ArrayList<>(List.of(image.function(root + 12, "its init") & ~1));
    for (int i = 0; i < image.word(root + 16, "its table"); i++) {
      int table = image.word(image.word(root + 20, "its table") + 4 * i, "its list of profiles");
      Optional<Symbol> first = firstFunction(image, table);
      first.ifPresent(function -> entries.add(function.address()));
      first
          .map(function -> addr2line.linesAt(function.address()))
          .filter(stack -> !stack.isEmpty())
          .map(stack -> stack.get(stack.size() - 1).file())
          .filter(file -> !SourcePaths.isPlumbing(file))
          .ifPresent(files::add);
    }
    if (files.isEmpty()) {
      // The guest crate fills the tables itself, but the first code that it calls is the
      // adapter's. An init that does nothing has left no code.
      entries.stream().flatMap(it -> firstFileFrom(it).stream()).findFirst().ifPresent(files::add);
    }
    return files;
  }

  /** Only the first: later ones, such as an interrupt handler, may be the HAL's own. */
  private Optional<Symbol> firstFunction(AdapterImage image, int table) throws NotAnAdapter {
    for (int i = 0; i < WORDS_TO_FIRST_FUNCTION && image.byteAt(table + 4 * i) >= 0; i++) {
      int pointer = image.word(table + 4 * i, "a profile's table");
      Optional<Symbol> function = elf.functionAt(pointer).filter(it -> it.address() + 1 == pointer);
      if (function.isPresent()) {
        return function;
      }
    }
    return Optional.empty();
  }

  private Optional<String> firstFileFrom(int entry) {
    Set<Integer> seen = new HashSet<>();
    for (Deque<Integer> next = new ArrayDeque<>(List.of(entry)); !next.isEmpty(); ) {
      int start = next.remove();
      int size = seen.add(start) ? elf.functionAt(start).map(Symbol::size).orElse(0) : 0;
      Map<Integer, Integer> body = instructions.subMap(start, Math.max(start, start + size));
      body.keySet().forEach(addr2line::expect);
      for (Map.Entry<Integer, Integer> each : body.entrySet()) {
        Optional<String> outermost =
            addr2line.linesAt(each.getKey()).stream()
                .map(Addr2line.Line::file)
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

  /** Tells whether a file is in the folder of one of these or, for Rust's modules, below it. */
  static boolean isBeside(Set<String> files, String path) {
    String folder = folderOf(path);
    return files.stream()
        .anyMatch(
            it ->
                it.endsWith(".rs") ? folder.startsWith(folderOf(it)) : folder.equals(folderOf(it)));
  }

  private static String folderOf(String path) {
    return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}

package io.github.dmatck.firmware;

import io.github.dmatck.image.Addr2line;
import io.github.dmatck.image.Addr2line.Line;
import io.github.dmatck.image.Demangler;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.input.UnusableInputException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the HAL's instructions from the rest of the firmware, and lists the ways to spoil them. */
final class HalCode {
  private final ElfFile elf;
  private final AdapterImage image;
  private final Addr2line addr2line;

  private @Nullable Set<String> adapterFiles;

  private record Position(Line line, Operator operator) {}

  HalCode(ElfFile elf, AdapterImage image, Addr2line addr2line) {
    this.elf = elf;
    this.image = image;
    this.addr2line = addr2line;
  }

  List<Change> changes() throws NotAnAdapter {
    NavigableMap<Integer, Integer> instructions = Listing.of(elf, image);
    instructions.keySet().forEach(addr2line::expect);
    Set<String> adapter = adapterFiles();
    if (adapter.isEmpty()) {
      throw new UnusableInputException(
          addr2line.isMissing()
              ? "cannot tell the HAL from its adapter without one of "
                  + String.join(", ", Addr2line.PROGRAMS)
                  + ". Put one that reads this file on the PATH."
              : "cannot tell the HAL from its adapter without debug information. Build with -g, or"
                  + " with debug = true in Cargo's profile.");
    }
    DerivedCode derived = new DerivedCode();
    List<Change> all = everyChange(instructions).stream().filter(it -> !derived.holds(it)).toList();
    List<Change> apart =
        all.stream().filter(it -> !AdapterSources.isBeside(adapter, it.path())).toList();
    // If nothing is left, the HAL shares the adapter's folder.
    return apart.isEmpty()
        ? all.stream().filter(it -> !adapter.contains(it.path())).toList()
        : apart;
  }

  /** Keeps the changes of the crate that has the most. C and C++ count as one crate. */
  static List<Change> ofMainCrate(List<Change> all) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                it -> SourcePaths.crateOf(it.path()), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(all);
  }

  /** Returns the line of the HAL that the adapter has called, if the address is in one. */
  Optional<Line> outermostLineAt(int address) {
    Set<String> adapter;
    try {
      adapter = adapterFiles();
    } catch (NotAnAdapter noWayToTell) {
      return Optional.empty();
    }
    return addr2line.linesAt(address).stream()
        .filter(line -> line.number() != 0 && !adapter.isEmpty())
        .filter(line -> !SourcePaths.isPlumbing(line.file()) && !SourcePaths.isKits(line.file()))
        .filter(line -> !AdapterSources.isBeside(adapter, line.file()))
        .reduce((inner, outer) -> outer);
  }

  private synchronized Set<String> adapterFiles() throws NotAnAdapter {
    if (adapterFiles == null) {
      adapterFiles = new AdapterSources(elf, addr2line, Listing.of(elf, image)).find(image);
    }
    return adapterFiles;
  }

  private List<Change> everyChange(Map<Integer, Integer> instructions) {
    Map<Position, Change> changes = new LinkedHashMap<>();
    instructions.forEach(
        (address, instruction) ->
            Operator.of(instruction)
                .flatMap(operator -> lineAt(address).map(line -> new Position(line, operator)))
                .ifPresent(
                    at ->
                        changes
                            .computeIfAbsent(at, first -> emptyChange(first, address))
                            .patches()
                            .put(address, at.operator().spoil(instruction))));
    return List.copyOf(changes.values());
  }

  private Change emptyChange(Position at, int address) {
    String function = elf.functionAt(address).map(it -> Demangler.demangle(it.name())).orElse("");
    return new Change(
        at.line().file(), at.line().number(), function, at.operator().words(), new TreeMap<>());
  }

  /** An inlined accessor, such as a volatile write, belongs to the line that uses it. */
  private Optional<Line> lineAt(int address) {
    List<Line> lines = addr2line.linesAt(address);
    // Only compiler barriers are judged in the probe's copies of the HAL.
    if (lines.stream().anyMatch(line -> SourcePaths.isProbe(line.file()))) {
      return Optional.empty();
    }
    return lines.stream()
        .filter(line -> SourcePaths.isKits(line.file()) || !SourcePaths.isPlumbing(line.file()))
        .findFirst()
        .filter(line -> line.number() != 0 && !SourcePaths.isKits(line.file()));
  }
}

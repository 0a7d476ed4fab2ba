package io.github.dmatck.firmware;

import io.github.dmatck.firmware.Addr2line.Line;
import io.github.dmatck.hardware.elf.ElfFile;
import io.github.dmatck.subject.UnusableInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Tells the HAL's instructions from the rest of the firmware, and lists the ways to spoil them. */
final class HalCode {
  private final ElfFile elf;
  private final Image image;
  private final Addr2line addr2line;

  private record Position(Line line, Operator operator) {}

  HalCode(ElfFile elf, Image image, Addr2line addr2line) {
    this.elf = elf;
    this.image = image;
    this.addr2line = addr2line;
  }

  List<Change> changes() throws NotAnAdapter {
    NavigableMap<Integer, Integer> instructions = Listing.of(elf, image);
    instructions.keySet().forEach(addr2line::expect);
    Set<String> adapter = new AdapterSources(elf, addr2line, instructions).find(image);
    if (adapter.isEmpty()) {
      throw new UnusableInputException(
          addr2line.isMissing()
              ? "cannot tell the HAL from its adapter without one of "
                  + String.join(", ", Addr2line.PROGRAMS)
                  + ". Put one that reads this file on the PATH."
              : "cannot tell the HAL from its adapter without debug information. Build with -g, or"
                  + " with debug = true in Cargo's profile.");
    }
    List<Change> all = everyChange(instructions);
    List<Change> apart =
        all.stream().filter(it -> !AdapterSources.isBeside(adapter, it.path())).toList();
    // If nothing is left, the HAL shares the adapter's folder.
    return apart.isEmpty()
        ? all.stream().filter(it -> !adapter.contains(it.path())).toList()
        : apart;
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
    return addr2line.linesAt(address).stream()
        .filter(line -> SourcePaths.isKits(line.file()) || !SourcePaths.isPlumbing(line.file()))
        .findFirst()
        .filter(line -> line.number() != 0 && !SourcePaths.isKits(line.file()));
  }
}

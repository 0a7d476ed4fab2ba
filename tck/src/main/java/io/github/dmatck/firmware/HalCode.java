package io.github.dmatck.firmware;

import io.github.dmatck.image.Demangler;
import io.github.dmatck.image.SourcePaths;
import io.github.dmatck.image.dwarf.DebugInfo;
import io.github.dmatck.image.dwarf.SourceLine;
import io.github.dmatck.input.UnusableInputException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the HAL's instructions from the rest of the firmware, and lists the ways to spoil them. */
public final class HalCode {
  private final DebugInfo debug;
  private final AdapterSources adapter;
  private final NavigableMap<Integer, Integer> instructions;
  private final DerivedCode derived = new DerivedCode();

  /** Chooses among the lines of the instruction at an address. */
  private interface Choice {
    boolean takes(SourceLine line, int address);
  }

  private record Function(String file, String name) {
    Function(SourceLine line) {
      this(line.file(), line.function());
    }
  }

  private record Position(String file, int line, Operator operator) {}

  HalCode(DebugInfo debug, AdapterSources adapter, NavigableMap<Integer, Integer> instructions) {
    if (!adapter.isKnown()) {
      throw new UnusableInputException(
          "cannot tell the HAL from its adapter without debug information. "
              + (debug.problem() + " Build with -g, or with debug = true in Cargo's profile.")
                  .strip());
    }
    this.debug = debug;
    this.adapter = adapter;
    this.instructions = instructions;
  }

  /** Lists the changes to the lines that a test accepts, but for the adapter's. */
  public List<Change> changesWhere(Predicate<SourceLine> wanted) {
    return changes((line, at) -> wanted.test(line) && !adapter.wrote(line, at), address -> true);
  }

  /**
   * Lists the changes to each of the HAL's functions of which an instruction has run. The HAL is
   * the first of these that has any: what is outside the adapter's folder, outside its files, or
   * outside its functions; and last the SDK.
   */
  public List<Change> changesReachedBy(IntPredicate hasRun) {
    return Stream.<Choice>of(
            (line, at) -> !SourcePaths.isSdk(line.file()) && !adapter.isBeside(line),
            (line, at) ->
                !SourcePaths.isSdk(line.file())
                    && !adapter.hasFileOf(line)
                    && !adapter.wrote(line, at),
            (line, at) -> !SourcePaths.isSdk(line.file()) && !adapter.wrote(line, at),
            (line, at) -> SourcePaths.isSdk(line.file()))
        .map(choice -> changes(choice, hasRun))
        .filter(changes -> !changes.isEmpty())
        .findFirst()
        .map(HalCode::ofMainCrate)
        .orElse(List.of());
  }

  /** Keeps the changes of the crate that has the most. C and C++ count as one crate. */
  private static List<Change> ofMainCrate(List<Change> all) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                it -> SourcePaths.crateOf(it.path()), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(all);
  }

  private List<Change> changes(Choice choice, IntPredicate hasRun) {
    Set<Function> reached = new HashSet<>();
    instructions.keySet().stream()
        .filter(hasRun::test)
        .flatMap(address -> debug.linesAt(address).stream())
        .forEach(line -> reached.add(new Function(line)));
    Map<Position, Change> changes = new LinkedHashMap<>();
    instructions.forEach(
        (address, instruction) -> {
          Operator operator = Operator.of(instruction).orElse(null);
          SourceLine line = operator == null ? null : lineAt(address, choice);
          if (operator != null && line != null && reached.contains(new Function(line))) {
            changes
                .computeIfAbsent(
                    new Position(line.file(), line.number(), operator),
                    first -> emptyChange(line, operator))
                .patches()
                .put(address, operator.spoil(instruction));
          }
        });
    return changes.values().stream().filter(change -> !derived.holds(change)).toList();
  }

  private static Change emptyChange(SourceLine line, Operator operator) {
    String function = Demangler.demangle(line.function());
    return new Change(line.file(), line.number(), function, operator.words(), new TreeMap<>());
  }

  /** An inlined accessor, such as a volatile write, belongs to the line that uses it. */
  private @Nullable SourceLine lineAt(int address, Choice choice) {
    List<SourceLine> lines = debug.linesAt(address);
    // Only compiler barriers are judged in the probe's copies of the HAL.
    if (lines.stream().anyMatch(line -> SourcePaths.isProbe(line.file()))) {
      return null;
    }
    for (SourceLine line : lines) {
      if (SourcePaths.isKits(line.file())) {
        return null;
      } else if (!SourcePaths.isPlumbing(line.file())) {
        boolean isTaken = line.number() != 0 && choice.takes(line, address);
        if (isTaken || !SourcePaths.isSdk(line.file())) {
          return isTaken ? line : null;
        }
      }
    }
    return null;
  }
}

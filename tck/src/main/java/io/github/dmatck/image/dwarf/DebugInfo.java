package io.github.dmatck.image.dwarf;

import io.github.dmatck.image.elf.ElfFile;
import io.github.dmatck.image.elf.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file's debug information says of an address. Where that cannot be read, the answer is
 * empty and there is a {@link #problem}. Thread-safe.
 */
public final class DebugInfo {
  /** For each kind of question. Bounds the memory, and is more than a program asks. */
  private static final int MOST_ANSWERS = 1 << 16;

  private static final int BYTES_OF_A_LINE = 32;

  private static final Pattern RUST_SYMBOL = Pattern.compile("_R.*|_ZN.*17h\\p{XDigit}{16}E.*");

  private final List<Segment> segments;
  private final DebugSections sections;
  private final Units units;
  private final Variables variables;
  private final CallFrames frames;
  private final Map<Integer, List<SourceLine>> lines = new ConcurrentHashMap<>();
  private final Map<Integer, List<Variable>> locals = new ConcurrentHashMap<>();
  private final Map<Integer, List<Integer>> scopes = new ConcurrentHashMap<>();
  private final Map<Integer, Optional<Variable>> statics = new ConcurrentHashMap<>();
  private final Map<Integer, Optional<FrameRule>> rules = new ConcurrentHashMap<>();
  private final Map<Integer, String> functions = new ConcurrentHashMap<>();
  private volatile String problem = "";

  /** Reads nothing yet. */
  public DebugInfo(ElfFile elf) {
    segments = elf.segments();
    sections = new DebugSections(elf);
    units = new Units(sections);
    variables = new Variables(units);
    frames = new CallFrames(sections);
  }

  /** Returns a sentence on the first thing that could not be read so far, or "". */
  public String problem() {
    return problem;
  }

  /** Returns the line of an instruction, and then those at which its functions were inlined. */
  public List<SourceLine> linesAt(int pc) {
    return recall(lines, pc, this::readLines, List.of());
  }

  /** Returns the locals in memory that are in scope at an instruction. */
  public List<Variable> localsAt(int pc) {
    return recall(locals, pc, at -> variables.localsOf(scopesAt(at), at), List.of());
  }

  /** Tells whether an instruction is within the block of a local. */
  public boolean isInScope(Variable local, int pc) {
    return recall(scopes, pc, at -> scopesAt(at).stream().map(Die::offset).toList(), List.of())
        .contains(local.scope());
  }

  /** Returns the static that holds an address. */
  public Optional<Variable> staticAt(int address) {
    return recall(
        statics, address, at -> Optional.ofNullable(variables.staticAt(at)), Optional.empty());
  }

  /** Returns how to find the caller's frame from an instruction. */
  public Optional<FrameRule> frameRuleAt(int pc) {
    return recall(rules, pc, at -> Optional.ofNullable(frames.at(at)), Optional.empty());
  }

  /** Tells whether the unit with this instruction has more than lines: it describes its types. */
  public boolean hasTypesAt(int pc) {
    return ask(
        () -> {
          Unit unit = units.at(pc);
          return unit != null && unit.hasTypes();
        },
        false);
  }

  /** Returns the names of the types that a function at an instruction takes, or points to. */
  public List<String> parameterTypes(int pc, String function) {
    return ask(
        () -> {
          List<String> names = new ArrayList<>();
          for (Die scope : scopesAt(pc)) {
            for (Die die : nameOf(scope).equals(function) ? scope.children() : List.<Die>of()) {
              if (die.tag() == DieTag.FORMAL_PARAMETER) {
                names.add(firstName(die.type(), 0));
              }
            }
          }
          return names;
        },
        List.of());
  }

  private static String firstName(@Nullable Die type, int depth) {
    return type == null
        ? ""
        : type.has(Attribute.NAME) ? type.name() : firstName(type.type(), Budget.deeper(depth));
  }

  private List<SourceLine> readLines(int pc) {
    Unit unit = units.at(pc);
    if (unit == null) {
      return List.of();
    }
    List<SourceLine> stack = new ArrayList<>();
    String function = "";
    for (Die scope : scopesAt(pc)) {
      if (scope.tag() == DieTag.INLINED_SUBROUTINE) {
        String file = unit.lines().file(scope.number(Attribute.CALL_FILE, -1));
        int line = (int) scope.number(Attribute.CALL_LINE, 0) & Integer.MAX_VALUE;
        stack.add(new SourceLine(file, line, function));
      }
      function = scope.tag() == DieTag.LEXICAL_BLOCK ? function : nameOf(scope);
    }
    stack.add(unit.lines().at(pc, function));
    stack.removeIf(line -> line.file().isEmpty());
    Collections.reverse(stack);
    sections.budget.keep((long) BYTES_OF_A_LINE * stack.size());
    return List.copyOf(stack);
  }

  /** Returns the function with an instruction, and then each block and inlined call around that. */
  private List<Die> scopesAt(int pc) {
    List<Die> nested = new ArrayList<>();
    Unit unit = units.at(pc);
    for (Die scope = unit == null ? null : unit.functionAt(pc);
        scope != null;
        scope = innerScope(scope, pc, nested.size())) {
      nested.add(scope);
    }
    return nested;
  }

  private static @Nullable Die innerScope(Die outer, int pc, int depth) {
    for (Die die : outer.children()) {
      if ((die.tag() == DieTag.LEXICAL_BLOCK || die.tag() == DieTag.INLINED_SUBROUTINE)
          && (Ranges.hold(die, pc) || holdsThroughChildren(die, pc, Budget.deeper(depth)))) {
        return die;
      }
    }
    return null;
  }

  /** GCC gives some blocks no code of their own. */
  private static boolean holdsThroughChildren(Die block, int pc, int depth) {
    return !block.has(Attribute.LOW_PC)
        && !block.has(Attribute.RANGES)
        && innerScope(block, pc, depth) != null;
  }

  /** Only its symbol names the type or the trait that a Rust function belongs to. */
  private String nameOf(Die function) {
    return functions.computeIfAbsent(
        function.offset(),
        unused -> {
          String symbol = function.text(Attribute.LINKAGE_NAME);
          String name = RUST_SYMBOL.matcher(symbol).matches() ? symbol : function.qualifiedName();
          sections.budget.keep(name.length());
          return name.intern();
        });
  }

  private <T> T recall(Map<Integer, T> answers, int address, Function<Integer, T> read, T empty) {
    T answer = answers.get(address);
    if (answer == null) {
      // What the linker discarded keeps its debug information, at addresses that are not loaded.
      boolean isLoaded = segments.stream().anyMatch(segment -> segment.holds(address));
      answer = isLoaded ? ask(() -> read.apply(address), empty) : empty;
      if (answers.size() >= MOST_ANSWERS) {
        answers.clear();
      }
      answers.put(address, answer);
    }
    return answer;
  }

  private synchronized <T> T ask(Supplier<T> question, T empty) {
    sections.budget.nextQuestion();
    try {
      return question.get();
    } catch (Unreadable e) {
      problem = problem.isEmpty() ? "The debug information " + e.getMessage() + "." : problem;
      return empty;
    }
  }
}

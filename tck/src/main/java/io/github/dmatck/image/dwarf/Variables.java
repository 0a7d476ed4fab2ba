package io.github.dmatck.image.dwarf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the variables that lie in memory in one piece. */
final class Variables {
  private static final int BYTES_EACH = 120;

  // The operations of an expression.
  private static final int ADDR = 0x03;
  private static final int PLUS_UCONST = 0x23;
  private static final int REG0 = 0x50;
  private static final int BREG0 = 0x70;
  private static final int FBREG = 0x91;
  private static final int CALL_FRAME_CFA = 0x9C;
  private static final int ADDRX = 0xA1;

  /** Embassy keeps a task's futures in a static of raw bytes, which has the size of their pool. */
  private static final String RAW_POOL = "TaskPoolHolder<";

  private static final String TYPED_POOL = "TaskPool<";

  private final Units units;
  private final Layouts layouts;
  private final Budget budget;

  /** The offsets of their entries, by address. */
  private @Nullable NavigableMap<Integer, Integer> statics;

  private @Nullable List<Die> pools;

  /** An address: a base, as a variable has, and an offset. */
  private record Location(int base, int offset) {}

  Variables(Units units) {
    this.units = units;
    budget = units.sections.budget;
    layouts = new Layouts(budget);
  }

  @Nullable Variable staticAt(int address) {
    Map.Entry<Integer, Integer> below = statics().floorEntry(address);
    if (below == null) {
      return null;
    }
    Die die = units.dieAt(below.getValue());
    Layout layout = layouts.of(die.type());
    Die type = die.type();
    layout = type != null && type.name().startsWith(RAW_POOL) ? poolOf(die, layout) : layout;
    return address - below.getKey() < layout.size()
        ? new Variable(0, die.name(), layout, Variable.ZERO, below.getKey())
        : null;
  }

  /** Returns those of nested scopes, which begin with a function's, with the code at an address. */
  List<Variable> localsOf(List<Die> scopes, int pc) {
    List<Variable> locals = new ArrayList<>();
    Location frameBase = scopes.isEmpty() ? null : frameBase(scopes.get(0), pc);
    for (Die scope : scopes) {
      for (Die die : scope.children()) {
        if (die.tag() != DieTag.VARIABLE && die.tag() != DieTag.FORMAL_PARAMETER) {
          continue;
        }
        Location location =
            evaluate(die, Ranges.expressionAt(die, Attribute.LOCATION, pc), frameBase);
        if (location == null || location.base() == Variable.ZERO) {
          continue;
        }
        Layout layout = layouts.of(die.type());
        // A scalar that moves about may be said to lie wherever a copy of its value does.
        boolean isCopy =
            layout.kind() == Layout.Kind.SCALAR && !Forms.isBlock(die.form(Attribute.LOCATION));
        if (!isCopy && layout.size() > 0) {
          String name = die.name();
          budget.keep(BYTES_EACH + name.length());
          locals.add(
              new Variable(scope.offset(), name, layout, location.base(), location.offset()));
        }
      }
    }
    return locals;
  }

  private NavigableMap<Integer, Integer> statics() {
    if (statics == null) {
      NavigableMap<Integer, Integer> all = new TreeMap<>();
      statics = all;
      for (Unit unit : units.all()) {
        unit.forEach(
            tag -> tag == DieTag.VARIABLE,
            die -> {
              Location location = evaluate(die, die.block(Attribute.LOCATION), null);
              if (location != null && location.base() == Variable.ZERO) {
                budget.keep(BYTES_EACH);
                all.merge(location.offset(), die.offset(), this::larger);
              }
            });
      }
    }
    return statics;
  }

  /** Constants may share their bytes, and an empty static its address. */
  private int larger(int one, int other) {
    return layouts.of(units.dieAt(other).type()).size() > layouts.of(units.dieAt(one).type()).size()
        ? other
        : one;
  }

  /** Each pool of that size whose future is named after the task may be the one. */
  private Layout poolOf(Die holder, Layout raw) {
    Die namespace = holder.unit().parentOf(holder);
    String task = namespace == null ? "" : namespace.name();
    List<Layout.Member> candidates =
        pools().stream()
            .filter(pool -> pool.name().contains(task) && layouts.of(pool).size() == raw.size())
            .map(pool -> new Layout.Member("", 0, layouts.of(pool), false))
            .toList();
    return candidates.isEmpty() ? raw : new Layout(Layout.Kind.RECORD, raw.size(), candidates);
  }

  private List<Die> pools() {
    if (pools == null) {
      List<Die> all = new ArrayList<>();
      pools = all;
      for (Unit unit : units.all()) {
        unit.forEach(
            tag -> tag == DieTag.STRUCTURE_TYPE,
            type -> {
              if (type.name().startsWith(TYPED_POOL)) {
                budget.keep(BYTES_EACH);
                all.add(type);
              }
            });
      }
    }
    return pools;
  }

  private static @Nullable Location frameBase(Die function, int pc) {
    Cursor expression = Ranges.expressionAt(function, Attribute.FRAME_BASE, pc);
    int first =
        expression == null || !expression.hasMore() ? 0 : expression.at(expression.position()).u8();
    return first >= REG0 && first < BREG0
        ? new Location(first - REG0, 0)
        : evaluate(function, expression, null);
  }

  /** Returns nothing unless the expression is a base and constant offsets. */
  private static @Nullable Location evaluate(
      Die die, @Nullable Cursor in, @Nullable Location frameBase) {
    if (in == null || !in.hasMore()) {
      return null;
    }
    int operation = in.u8();
    Location location =
        switch (operation) {
          case ADDR -> new Location(Variable.ZERO, (int) in.u32());
          case ADDRX -> new Location(Variable.ZERO, (int) die.unit().addressAt(in.unsigned()));
          case CALL_FRAME_CFA -> new Location(Variable.FRAME_TOP, 0);
          case FBREG -> frameBase == null ? null : plus(frameBase, in.signed());
          default ->
              operation >= BREG0 && operation < BREG0 + 16
                  ? new Location(operation - BREG0, (int) in.signed())
                  : null;
        };
    while (location != null && in.hasMore()) {
      location = in.u8() == PLUS_UCONST ? plus(location, in.unsigned()) : null;
    }
    return location;
  }

  private static Location plus(Location location, long offset) {
    return new Location(location.base(), location.offset() + (int) offset);
  }
}

package io.github.dmatck.image.dwarf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One compilation unit. Only its root is read until more is asked for. */
final class Unit {
  private static final int RUST = 0x1C;
  private static final int FIRST_CAPACITY = 16;

  final Units units;
  final int start;
  final int version;
  final Die root;

  private final Cursor entries;
  private final Map<Long, Abbreviation> abbreviations;

  // For each entry, in the file's order: its offset, its parent, and the entry after its children.
  private int[] offsets = {};
  private int[] parents = {};
  private int[] ends = {};
  private int count;
  private boolean isIndexed;

  private @Nullable LineTable lines;
  private @Nullable RangeMap<Integer> functions;

  /** Takes a cursor for what follows the unit's length. */
  Unit(Units units, int start, Cursor in) {
    this.units = units;
    this.start = start;
    version = (int) in.fixed(2);
    if (version < 2 || version > 5) {
      throw new Unreadable("is not of DWARF 2 to 5");
    }
    int type = version == 5 ? (int) in.fixed(2) & 0xFF : 1;
    abbreviations = units.abbreviationsAt(in.u32());
    // The size of an address, the signature of a type, or the id of a split unit.
    in.skip(version < 5 ? 1 : type == 2 || type == 6 ? 12 : type == 4 || type == 5 ? 8 : 0);
    entries = in;
    root = dieAt(in.position());
  }

  boolean isRust() {
    return root.number(Attribute.LANGUAGE, 0) == RUST;
  }

  boolean hasTypes() {
    return abbreviations.values().stream()
        .anyMatch(
            shape -> shape.slots().stream().anyMatch(slot -> slot.attribute() == Attribute.TYPE));
  }

  Cursor at(long offset) {
    return entries.at(offset);
  }

  Cursor section(String name, long offset) {
    return units.sections.at(name, offset);
  }

  Die dieAt(long offset) {
    Cursor in = at(offset);
    Abbreviation shape = abbreviation(in.unsigned());
    long[] values = new long[shape.slots().size()];
    Arrays.setAll(values, i -> read(in, shape.slots().get(i)));
    return new Die(this, (int) offset, shape, values);
  }

  /** Returns the word with this index in one of DWARF 5's tables. */
  long indexed(String section, int baseAttribute, long index) {
    return section(section, root.number(baseAttribute, 0) + 4 * index).u32();
  }

  long addressAt(long index) {
    return indexed("addr", Attribute.ADDR_BASE, index);
  }

  /** Returns the text that a value stands for, or "". */
  String text(int form, long value, Cursor inPlace) {
    return switch (form) {
      case Forms.STRING -> inPlace.at(value).text();
      case Forms.STRP -> section("str", value).text();
      case Forms.LINE_STRP -> section("line_str", value).text();
      default ->
          Forms.isIndexedText(form)
              ? section("str", indexed("str_offsets", Attribute.STR_OFFSETS_BASE, value)).text()
              : "";
    };
  }

  LineTable lines() {
    if (lines == null) {
      lines = new LineTable(this);
      lines.read();
    }
    return lines;
  }

  /** Returns the function whose own code holds an address. */
  @Nullable Die functionAt(int address) {
    if (functions == null) {
      RangeMap<Integer> all = new RangeMap<>(units.sections.budget);
      functions = all;
      forEach(tag -> tag == DieTag.SUBPROGRAM, die -> all.add(Ranges.of(die), die.offset()));
    }
    Integer offset = functions.get(address);
    return offset == null ? null : dieAt(offset);
  }

  void forEach(IntPredicate tags, Consumer<Die> action) {
    index();
    for (int i = 0; i < count; i++) {
      if (tags.test(abbreviation(at(offsets[i]).unsigned()).tag())) {
        action.accept(dieAt(offsets[i]));
      }
    }
  }

  @Nullable Die parentOf(Die die) {
    int position = positionOf(die);
    return parents[position] < 0 ? null : dieAt(offsets[parents[position]]);
  }

  /** Reads each only as it is reached. */
  Iterable<Die> childrenOf(Die die) {
    if (!die.shape().hasChildren()) {
      return List.of();
    }
    int position = positionOf(die);
    return () ->
        IntStream.iterate(position + 1, i -> i < Math.min(count, ends[position]), i -> ends[i])
            .mapToObj(i -> dieAt(offsets[i]))
            .iterator();
  }

  private int positionOf(Die die) {
    index();
    int position = Arrays.binarySearch(offsets, 0, count, die.offset());
    if (position < 0) {
      throw new Unreadable("refers to no entry");
    }
    return position;
  }

  private void index() {
    if (isIndexed) {
      return;
    }
    isIndexed = true;
    int parent = -1;
    for (Cursor in = at(root.offset()); in.hasMore(); ) {
      int offset = in.position();
      long code = in.unsigned();
      if (code != 0) {
        Abbreviation shape = abbreviation(code);
        for (Abbreviation.Slot slot : shape.slots()) {
          read(in, slot);
        }
        add(offset, parent, shape.hasChildren() ? Integer.MAX_VALUE : count + 1);
        parent = shape.hasChildren() ? count - 1 : parent;
      } else if (parent >= 0) {
        ends[parent] = count;
        parent = parents[parent];
      }
    }
  }

  private void add(int offset, int parent, int end) {
    if (count == offsets.length) {
      int capacity = count + count / 2 + FIRST_CAPACITY;
      units.sections.budget.keep(3L * Integer.BYTES * (capacity - count));
      offsets = Arrays.copyOf(offsets, capacity);
      parents = Arrays.copyOf(parents, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
    offsets[count] = offset;
    parents[count] = parent;
    ends[count++] = end;
  }

  private long read(Cursor in, Abbreviation.Slot slot) {
    units.sections.budget.read(1);
    return slot.form() == Forms.IMPLICIT_CONST ? slot.constant() : Forms.read(in, slot.form());
  }

  private Abbreviation abbreviation(long code) {
    Abbreviation shape = abbreviations.get(code);
    if (shape == null) {
      throw new Unreadable("has an entry of an unknown shape");
    }
    return shape;
  }
}

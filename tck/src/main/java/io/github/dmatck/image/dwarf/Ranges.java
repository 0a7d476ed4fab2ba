package io.github.dmatck.image.dwarf;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the lists that say where an entry's code is, and where a variable is during that. */
final class Ranges {
  private static final int LONGEST = 1 << 18;
  private static final long NEW_BASE = 0xFFFF_FFFFL;

  // DWARF 5's kinds of item, as a list of locations numbers them.
  private static final int BASE_BY_INDEX = 1;
  private static final int INDEX_TO_INDEX = 2;
  private static final int INDEX_AND_LENGTH = 3;
  private static final int OFFSETS = 4;
  private static final int DEFAULT = 5;
  private static final int BASE = 6;
  private static final int START_TO_END = 7;
  private static final int START_AND_LENGTH = 8;

  /** Takes an item. A list of ranges has an empty expression for each. */
  private record Item(CodeRange range, Cursor expression) {}

  private Ranges() {}

  /** Returns the code of a unit, a function or a block. */
  static List<CodeRange> of(Die die) {
    if (die.has(Attribute.RANGES)) {
      return read(die, Attribute.RANGES, false).stream().map(Item::range).toList();
    }
    if (!die.has(Attribute.LOW_PC) || !die.has(Attribute.HIGH_PC)) {
      return List.of();
    }
    long low = die.address(Attribute.LOW_PC);
    return List.of(
        CodeRange.ofCode(
            low,
            die.isConstant(Attribute.HIGH_PC)
                ? low + die.number(Attribute.HIGH_PC, 0)
                : die.address(Attribute.HIGH_PC)));
  }

  static boolean hold(Die die, int address) {
    return of(die).stream().anyMatch(range -> range.holds(address));
  }

  /** Returns the expression that an attribute has while the code is at an address. */
  static @Nullable Cursor expressionAt(Die die, int attribute, int address) {
    return !die.has(attribute) || Forms.isBlock(die.form(attribute))
        ? die.block(attribute)
        : read(die, attribute, true).stream()
            .filter(item -> item.range().holds(address))
            .map(Item::expression)
            .findFirst()
            .orElse(null);
  }

  private static List<Item> read(Die die, int attribute, boolean ofLocations) {
    Unit unit = die.unit();
    long offset = die.number(attribute, 0);
    long base = unit.root.has(Attribute.LOW_PC) ? unit.root.address(Attribute.LOW_PC) : 0;
    if (unit.version < 5) {
      return readPairs(unit.section(ofLocations ? "loc" : "ranges", offset), base, ofLocations);
    }
    String section = ofLocations ? "loclists" : "rnglists";
    if (die.form(attribute) == (ofLocations ? Forms.LOCLISTX : Forms.RNGLISTX)) {
      int table = ofLocations ? Attribute.LOCLISTS_BASE : Attribute.RNGLISTS_BASE;
      offset = unit.root.number(table, 0) + unit.indexed(section, table, offset);
    }
    return readItems(unit, unit.section(section, offset), base, ofLocations);
  }

  private static List<Item> readPairs(Cursor in, long firstBase, boolean ofLocations) {
    List<Item> items = new ArrayList<>();
    long base = firstBase;
    for (long from = in.u32(), to = in.u32(); (from | to) != 0; from = in.u32(), to = in.u32()) {
      if (from == NEW_BASE) {
        base = to;
      } else {
        add(items, base + from, base + to, in.take(ofLocations ? in.fixed(2) : 0));
      }
    }
    return items;
  }

  private static List<Item> readItems(Unit unit, Cursor in, long firstBase, boolean ofLocations) {
    List<Item> items = new ArrayList<>();
    long base = firstBase;
    for (int code = in.u8(); code != 0; code = in.u8()) {
      int kind = ofLocations || code < DEFAULT ? code : code + 1;
      long from =
          switch (kind) {
            case BASE_BY_INDEX, INDEX_TO_INDEX, INDEX_AND_LENGTH -> unit.addressAt(in.unsigned());
            case OFFSETS -> base + in.unsigned();
            case DEFAULT -> 0;
            case BASE, START_TO_END, START_AND_LENGTH -> in.u32();
            default -> throw new Unreadable("has a list with an unknown item");
          };
      if (kind == BASE || kind == BASE_BY_INDEX) {
        base = from;
        continue;
      }
      long to =
          switch (kind) {
            case INDEX_TO_INDEX -> unit.addressAt(in.unsigned());
            case OFFSETS -> base + in.unsigned();
            case DEFAULT -> 0;
            case START_TO_END -> in.u32();
            default -> from + in.unsigned();
          };
      add(items, from, to, in.take(ofLocations ? in.unsigned() : 0));
    }
    return items;
  }

  private static void add(List<Item> items, long from, long to, Cursor expression) {
    if (items.size() == LONGEST) {
      throw new Unreadable("is too large");
    }
    items.add(new Item(CodeRange.ofCode(from, to), expression));
  }
}

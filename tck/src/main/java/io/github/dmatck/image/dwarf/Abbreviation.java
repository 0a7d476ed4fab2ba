package io.github.dmatck.image.dwarf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The shape that many entries share. */
record Abbreviation(int tag, boolean hasChildren, List<Slot> slots) {
  private static final int BYTES_EACH = 48;

  /**
   * An attribute.
   *
   * @param constant its value, if the form keeps that here
   */
  record Slot(int attribute, int form, long constant) {}

  /** Reads a table, by code. */
  static Map<Long, Abbreviation> readAll(Cursor in, Budget budget) {
    Map<Long, Abbreviation> table = new HashMap<>();
    for (long code = in.unsigned(); code != 0; code = in.unsigned()) {
      int tag = (int) in.unsigned();
      boolean hasChildren = in.u8() != 0;
      List<Slot> slots = new ArrayList<>();
      for (int attribute = (int) in.unsigned(), form = (int) in.unsigned();
          attribute != 0;
          attribute = (int) in.unsigned(), form = (int) in.unsigned()) {
        budget.keep(BYTES_EACH);
        slots.add(new Slot(attribute, form, form == Forms.IMPLICIT_CONST ? in.signed() : 0));
      }
      budget.keep(3 * BYTES_EACH);
      table.put(code, new Abbreviation(tag, hasChildren, slots));
    }
    return table;
  }
}

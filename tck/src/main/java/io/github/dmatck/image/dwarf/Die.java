package io.github.dmatck.image.dwarf;

import org.jspecify.annotations.Nullable;

/** A debugging information entry: one function, block, variable or type. */
final class Die {
  private static final int MOST_ORIGINS = 8;

  private final Unit unit;
  private final int offset;
  private final Abbreviation shape;
  private final long[] values;

  Die(Unit unit, int offset, Abbreviation shape, long[] values) {
    this.unit = unit;
    this.offset = offset;
    this.shape = shape;
    this.values = values;
  }

  Unit unit() {
    return unit;
  }

  /** Returns where it is in its section, which tells it from all others. */
  int offset() {
    return offset;
  }

  Abbreviation shape() {
    return shape;
  }

  int tag() {
    return shape.tag();
  }

  Iterable<Die> children() {
    return unit.childrenOf(this);
  }

  boolean has(int attribute) {
    return slotOf(attribute) >= 0;
  }

  /** Returns 0 for an attribute that it lacks. */
  int form(int attribute) {
    int slot = slotOf(attribute);
    return slot < 0 ? 0 : shape.slots().get(slot).form();
  }

  boolean isConstant(int attribute) {
    return Forms.isConstant(form(attribute));
  }

  long number(int attribute, long otherwise) {
    int slot = slotOf(attribute);
    return slot < 0 ? otherwise : values[slot];
  }

  long address(int attribute) {
    long value = number(attribute, 0);
    return form(attribute) == Forms.ADDR ? value : unit.addressAt(value);
  }

  /** Returns its own text or else that of its origin, or "". */
  String text(int attribute) {
    Die holder = holderOf(attribute);
    return holder.unit.text(holder.form(attribute), holder.number(attribute, 0), holder.unit.at(0));
  }

  String name() {
    return text(Attribute.NAME);
  }

  @Nullable Cursor block(int attribute) {
    if (!Forms.isBlock(form(attribute))) {
      return null;
    }
    Cursor in = unit.at(number(attribute, 0));
    return in.take(Forms.blockLength(in, form(attribute)));
  }

  @Nullable Die type() {
    return holderOf(Attribute.TYPE).referred(Attribute.TYPE);
  }

  /** Returns its name, after those of the namespaces and classes around its declaration. */
  String qualifiedName() {
    Die named = holderOf(Attribute.NAME);
    StringBuilder name = new StringBuilder(named.name());
    int depth = 0;
    for (Die outer = named.unit.parentOf(named);
        outer != null && (outer.tag() == DieTag.NAMESPACE || outer.hasMembers());
        outer = outer.unit.parentOf(outer)) {
      depth = Budget.deeper(depth);
      name.insert(0, outer.has(Attribute.NAME) ? outer.name() + "::" : "");
    }
    return name.toString();
  }

  boolean hasMembers() {
    return tag() == DieTag.STRUCTURE_TYPE
        || tag() == DieTag.CLASS_TYPE
        || tag() == DieTag.UNION_TYPE;
  }

  /** An inlined copy or a definition leaves most attributes to the entry that it comes from. */
  private Die holderOf(int attribute) {
    Die holder = this;
    for (int i = 0; i < MOST_ORIGINS && !holder.has(attribute); i++) {
      Die origin =
          holder.referred(
              holder.has(Attribute.SPECIFICATION)
                  ? Attribute.SPECIFICATION
                  : Attribute.ABSTRACT_ORIGIN);
      if (origin == null) {
        break;
      }
      holder = origin;
    }
    return holder;
  }

  private @Nullable Die referred(int attribute) {
    long value = number(attribute, 0);
    return Forms.isWithinUnit(form(attribute))
        ? unit.dieAt(unit.start + value)
        : form(attribute) == Forms.REF_ADDR ? unit.units.dieAt(value) : null;
  }

  private int slotOf(int attribute) {
    for (int i = 0; i < values.length; i++) {
      if (shape.slots().get(i).attribute() == attribute) {
        return i;
      }
    }
    return -1;
  }
}

package io.github.dmatck.image.dwarf;

import java.util.List;

/**
 * How a type lies in memory.
 *
 * @param size in bytes; 0 if it is not known
 * @param members of a record, which overlap in a union or a Rust enum; or an array's first element
 */
public record Layout(Kind kind, int size, List<Member> members) {
  static final Layout UNKNOWN = scalar(0);

  /** What it is made of. */
  public enum Kind {
    SCALAR,
    ARRAY,
    RECORD
  }

  /**
   * A part of it.
   *
   * @param name empty for one that the source does not name
   * @param isVariable whether it is a local that a future keeps while it waits
   */
  public record Member(String name, int offset, Layout layout, boolean isVariable) {}

  static Layout scalar(int size) {
    return new Layout(Kind.SCALAR, size, List.of());
  }

  /** Returns the layout of an array's elements. */
  public Layout element() {
    return members.get(0).layout();
  }
}

package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Words;
import org.jspecify.annotations.Nullable;

/** The object in which a transfer began: a static, a heap block, or the rest of a stack frame. */
final class Owner {
  /** The end of an object whose size is not known. */
  static final int UNBOUNDED = Integer.MAX_VALUE;

  enum Kind {
    STATIC,
    HEAP,
    STACK
  }

  final Kind kind;

  /** The symbol of a static; otherwise empty. */
  final String name;

  /** For a frame, the address that the DMA was given. */
  final int start;

  int end;
  final @Nullable Where origin;
  boolean dead;
  @Nullable Where death;

  Owner(Kind kind, String name, int start, int end, @Nullable Where origin) {
    this.kind = kind;
    this.name = name;
    this.start = start;
    this.end = end;
    this.origin = origin;
  }

  void die(@Nullable Where where) {
    dead = true;
    death = where;
  }

  boolean holds(int address, int bytes) {
    return address <= end - bytes && (address >= start || kind == Kind.STACK);
  }

  String describe() {
    String size = end == UNBOUNDED ? "" : " of " + Words.count(end - start, "byte");
    return switch (kind) {
      case STATIC -> "the static " + name + size;
      case HEAP -> "a heap block" + size;
      case STACK -> "a stack frame";
    };
  }
}

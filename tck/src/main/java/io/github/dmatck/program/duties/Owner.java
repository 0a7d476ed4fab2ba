package io.github.dmatck.program.duties;

import io.github.dmatck.finding.Words;
import io.github.dmatck.image.Named;
import io.github.dmatck.image.dwarf.Variable;
import io.github.dmatck.image.elf.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The object in which a transfer began: a static, a heap block, a local, or the rest of a frame.
 */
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

  /** For the rest of a frame, the address that the DMA was given. */
  final int start;

  int end;
  final @Nullable Where origin;

  /** What the debug information says that it is. */
  @Nullable Named variable;

  @Nullable Variable local;
  boolean dead;

  /** Whether it has died within its frame, where another local has taken its place. */
  boolean isSupplanted;

  @Nullable Where death;

  Owner(Kind kind, String name, int start, int end, @Nullable Where origin) {
    this.kind = kind;
    this.name = name;
    this.start = start;
    this.end = end;
    this.origin = origin;
  }

  static Owner of(Symbol object, @Nullable Named variable) {
    Owner owner =
        new Owner(
            Kind.STATIC, object.name(), object.address(), object.address() + object.size(), null);
    owner.variable = variable;
    return owner;
  }

  static Owner of(Activation.Local local, @Nullable Where call) {
    Owner owner = new Owner(Kind.STACK, "", local.place().start(), local.place().end(), call);
    owner.variable = local.place();
    owner.local = local.variable();
    return owner;
  }

  /** Names an address in it or near it, as the source would. */
  String nameOf(int address) {
    return variable == null ? Words.address(address) : variable.nameOf(address);
  }

  /** Returns what the source calls it, or "". */
  String sourceName() {
    return variable == null ? "" : variable.name();
  }

  void die(@Nullable Where where) {
    dead = true;
    death = where;
  }

  boolean holds(int address, int bytes) {
    return address <= end - bytes && (address >= start || (kind == Kind.STACK && local == null));
  }

  String describe() {
    String size = end == UNBOUNDED ? "" : " of " + Words.count(end - start, "byte");
    return switch (kind) {
      case STATIC ->
          "the static " + (variable == null || name.contains("::") ? name : variable.name()) + size;
      case HEAP -> "a heap block" + size;
      case STACK -> local == null ? "a stack frame" : "the local " + sourceName() + size;
    };
  }
}

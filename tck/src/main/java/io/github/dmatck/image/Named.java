package io.github.dmatck.image;

import io.github.dmatck.finding.Words;
import io.github.dmatck.image.dwarf.Layout;
import io.github.dmatck.image.dwarf.Layout.Kind;
import io.github.dmatck.image.dwarf.Layout.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable, or a part of one, at its address.
 *
 * @param name as the source would say it, such as {@code port.received}
 * @param following the fields after it in its record, by their offsets from its own start
 */
public record Named(String name, int start, Layout layout, List<Member> following) {
  /** Bounds a search among overlapping members, which a file could make endless. */
  private static final int MOST_STEPS = 10_000;

  public Named(String name, int start, Layout layout) {
    this(name, start, layout, List.of());
  }

  public int end() {
    return start + layout.size();
  }

  public boolean holds(int address) {
    return address >= start && address < end();
  }

  /** Names the innermost part at an address. One outside an array gets the index it would have. */
  public String nameOf(int address) {
    Found found = find(address, true);
    if (found != null) {
      return found.innermost().name();
    }
    int offset = address - start;
    return layout.kind() == Kind.ARRAY
        ? name + "[" + Math.floorDiv(offset, layout.element().size()) + "]"
        : name + (offset < 0 ? " - " : " + ") + Words.count(Math.abs(offset), "byte");
  }

  /**
   * Returns the part that a transfer which begins at an address must stay in, if that is less than
   * the whole: a local of a future, or an array that is not the first field of its record. Where
   * members overlap, the one that allows most counts.
   *
   * @param isNamed whether the part needs its name, which is slow to make
   */
  public @Nullable Named fieldAt(int address, boolean isNamed) {
    Found found = find(address, isNamed);
    return found == null ? null : found.field();
  }

  private @Nullable Found find(int address, boolean isNamed) {
    return holds(address) ? new Search(address, isNamed).from(this, null) : null;
  }

  private record Found(Named innermost, @Nullable Named field) {
    int limit() {
      return field == null ? Integer.MAX_VALUE : field.end();
    }
  }

  private static final class Search {
    private final int address;
    private final boolean isNamed;
    private int steps;

    Search(int address, boolean isNamed) {
      this.address = address;
      this.isNamed = isNamed;
    }

    /** Returns nothing for padding, such as what a variant of an enum does not use. */
    @Nullable Found from(Named part, @Nullable Named field) {
      Layout layout = part.layout();
      if (steps > MOST_STEPS) {
        return new Found(part, null);
      } else if (layout.kind() == Kind.ARRAY) {
        int size = layout.element().size();
        int index = (address - part.start()) / size;
        String name = isNamed ? part.name() + "[" + index + "]" : "";
        return from(new Named(name, part.start() + index * size, layout.element()), field);
      }
      Found best = null;
      for (Member member : layout.members()) {
        steps++;
        int offset = address - part.start() - member.offset();
        if (offset >= 0 && offset < member.layout().size()) {
          Named inner = within(part, member);
          boolean isField =
              member.isVariable() || (member.offset() > 0 && isArray(member.layout()));
          Found found = from(inner, isField ? inner : field);
          best = best == null || (found != null && found.limit() > best.limit()) ? found : best;
        }
      }
      return layout.kind() == Kind.SCALAR ? new Found(part, field) : best;
    }

    private Named within(Named part, Member member) {
      int start = part.start() + member.offset();
      if (!isNamed || member.isVariable()) {
        return new Named(member.name(), start, member.layout());
      }
      return new Named(
          member.name().isEmpty() ? part.name() : part.name() + "." + member.name(),
          start,
          member.layout(),
          part.layout().members().stream()
              .filter(other -> other.offset() >= member.offset() + member.layout().size())
              .map(it -> new Member(it.name(), it.offset() - member.offset(), it.layout(), false))
              .toList());
    }

    /** An array of one element may stand for as many as follow. */
    private static boolean isArray(Layout layout) {
      return layout.kind() == Kind.ARRAY
          ? layout.size() > layout.element().size()
          : layout.members().size() == 1
              && layout.members().get(0).layout().size() == layout.size()
              && isArray(layout.members().get(0).layout());
    }
  }
}

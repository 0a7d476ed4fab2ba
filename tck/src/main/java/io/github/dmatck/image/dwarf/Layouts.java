package io.github.dmatck.image.dwarf;

import io.github.dmatck.image.dwarf.Layout.Kind;
import io.github.dmatck.image.dwarf.Layout.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns types into layouts. */
final class Layouts {
  private static final int BYTES_EACH = 120;
  private static final int POINTER_BYTES = 4;
  private static final int PLUS_UCONST = 0x23;
  private static final Pattern FUTURE = Pattern.compile("\\{(async|coroutine|generator)");

  private final Map<Integer, Layout> known = new HashMap<>();
  private final Budget budget;

  Layouts(Budget budget) {
    this.budget = budget;
  }

  Layout of(@Nullable Die type) {
    return of(type, 0);
  }

  private Layout of(@Nullable Die type, int depth) {
    if (type == null) {
      return Layout.UNKNOWN;
    }
    Layout layout = known.get(type.offset());
    if (layout == null) {
      budget.keep(BYTES_EACH);
      layout = read(type, Budget.deeper(depth));
      known.put(type.offset(), layout);
    }
    return layout;
  }

  private Layout read(Die type, int depth) {
    return switch (type.tag()) {
      case DieTag.TYPEDEF,
          DieTag.CONST_TYPE,
          DieTag.VOLATILE_TYPE,
          DieTag.RESTRICT_TYPE,
          DieTag.ATOMIC_TYPE ->
          of(type.type(), depth);
      case DieTag.POINTER_TYPE, DieTag.REFERENCE_TYPE -> Layout.scalar(POINTER_BYTES);
      case DieTag.ARRAY_TYPE -> array(type, depth);
      default -> type.hasMembers() ? record(type, false, depth) : Layout.scalar(sizeOf(type));
    };
  }

  private Layout array(Die type, int depth) {
    List<Long> counts = new ArrayList<>();
    for (Die range : type.children()) {
      if (range.tag() == DieTag.SUBRANGE_TYPE) {
        Budget.deeper(depth + counts.size());
        counts.add(
            0,
            range.isConstant(Attribute.COUNT)
                ? range.number(Attribute.COUNT, 0)
                : range.isConstant(Attribute.UPPER_BOUND)
                    ? range.number(Attribute.UPPER_BOUND, 0) + 1
                    : 0);
      }
    }
    Layout layout = of(type.type(), depth);
    for (long count : counts) {
      int size = plausible((long) plausible(count) * layout.size());
      layout = new Layout(Kind.ARRAY, size, List.of(new Member("", 0, layout, false)));
    }
    return layout;
  }

  private Layout record(Die type, boolean ofVariables, int depth) {
    List<Member> members = new ArrayList<>();
    addMembers(type, type, ofVariables, members, depth);
    int size = sizeOf(type);
    members.removeIf(it -> it.layout().size() == 0 || it.layout().size() > size - it.offset());
    // A wrapper such as UnsafeCell or std::array would only lengthen the names.
    boolean isWrapper =
        members.size() == 1
            && members.get(0).layout().size() == size
            && !ofVariables
            && (type.unit().isRust() || members.get(0).name().startsWith("_"));
    return isWrapper ? members.get(0).layout() : new Layout(Kind.RECORD, size, members);
  }

  /** A Rust enum has its variants as members, two levels down, and so has a future its states. */
  private void addMembers(
      Die type, Die parent, boolean ofVariables, List<Member> members, int depth) {
    for (Die child : parent.children()) {
      if (child.tag() == DieTag.VARIANT_PART || child.tag() == DieTag.VARIANT) {
        addMembers(type, child, ofVariables, members, Budget.deeper(depth));
      } else if ((child.tag() == DieTag.MEMBER || child.tag() == DieTag.INHERITANCE)
          && !child.has(Attribute.DECLARATION)
          && !child.has(Attribute.BIT_SIZE)) {
        boolean isVariant = parent.tag() == DieTag.VARIANT;
        String name = isVariant ? "" : child.name();
        budget.keep(BYTES_EACH + name.length());
        Die inner = child.type();
        Layout layout =
            isVariant && inner != null && FUTURE.matcher(type.name()).lookingAt()
                ? record(inner, true, Budget.deeper(depth))
                : of(inner, depth);
        members.add(new Member(name, offsetOf(child), layout, ofVariables));
      }
    }
  }

  /** A virtual base has no fixed offset, and so gets one that no record holds. */
  private static int offsetOf(Die member) {
    Cursor expression = member.block(Attribute.DATA_MEMBER_LOCATION);
    return expression == null
        ? plausible(member.number(Attribute.DATA_MEMBER_LOCATION, 0))
        : expression.u8() == PLUS_UCONST ? plausible(expression.unsigned()) : Integer.MAX_VALUE;
  }

  private static int sizeOf(Die type) {
    return type.isConstant(Attribute.BYTE_SIZE)
        ? plausible(type.number(Attribute.BYTE_SIZE, 0))
        : 0;
  }

  /** No memory of the chip's is larger. */
  private static int plausible(long bytes) {
    return bytes >= 0 && bytes <= 1 << 26 ? (int) bytes : 0;
  }
}

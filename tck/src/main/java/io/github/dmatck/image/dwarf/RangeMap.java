package io.github.dmatck.image.dwarf;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Values by ranges of addresses. Where the linker has folded code, the first one stands. */
final class RangeMap<T> {
  private static final int BYTES_EACH = 112;

  private final NavigableMap<Integer, Held<T>> byStart = new TreeMap<>();
  private final Budget budget;

  private record Held<T>(CodeRange range, T value) {}

  RangeMap(Budget budget) {
    this.budget = budget;
  }

  void add(List<CodeRange> ranges, T value) {
    for (CodeRange range : ranges) {
      Held<T> known = heldAt(range.start());
      if (range.start() < range.end() && (known == null || known.range().end() < range.end())) {
        budget.keep(BYTES_EACH);
        byStart.put(range.start(), new Held<>(range, value));
      }
    }
  }

  @Nullable T get(int address) {
    Held<T> held = heldAt(address);
    return held == null ? null : held.value();
  }

  private @Nullable Held<T> heldAt(int address) {
    Map.Entry<Integer, Held<T>> below = byStart.floorEntry(address);
    return below != null && below.getValue().range().holds(address) ? below.getValue() : null;
  }
}

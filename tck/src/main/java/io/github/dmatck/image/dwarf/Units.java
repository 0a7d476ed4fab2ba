package io.github.dmatck.image.dwarf;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file's compilation units, by their offsets and by their code. */
final class Units {
  private static final int BYTES_EACH = 400;

  final DebugSections sections;

  private final NavigableMap<Long, Unit> byOffset = new TreeMap<>();
  private final RangeMap<Unit> byAddress;
  private final Map<Long, Map<Long, Abbreviation>> abbreviations = new HashMap<>();
  private boolean isRead;

  Units(DebugSections sections) {
    this.sections = sections;
    byAddress = new RangeMap<>(sections.budget);
  }

  Collection<Unit> all() {
    read();
    return byOffset.values();
  }

  @Nullable Unit at(int address) {
    read();
    return byAddress.get(address);
  }

  Die dieAt(long offset) {
    Map.Entry<Long, Unit> unit = byOffset.floorEntry(offset);
    if (unit == null) {
      throw new Unreadable("refers to no entry");
    }
    return unit.getValue().dieAt(offset);
  }

  Map<Long, Abbreviation> abbreviationsAt(long offset) {
    return abbreviations.computeIfAbsent(
        offset, at -> Abbreviation.readAll(sections.at("abbrev", at), sections.budget));
  }

  /** The units before a damaged one stay in use. */
  private void read() {
    if (isRead) {
      return;
    }
    isRead = true;
    for (Cursor in = sections.at("info", 0); in.hasMore(); ) {
      sections.budget.keep(BYTES_EACH);
      int start = in.position();
      Unit unit = new Unit(this, start, in.take(in.u32()));
      byOffset.put((long) start, unit);
      byAddress.add(Ranges.of(unit.root), unit);
    }
  }
}

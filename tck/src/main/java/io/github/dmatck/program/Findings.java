package io.github.dmatck.program;

import io.github.dmatck.result.DutyFinding;
import io.github.dmatck.result.Place;
import io.github.dmatck.rules.Duty;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The findings of all runs, with each defect once. */
final class Findings {
  /** A cause comes before its symptoms. */
  private static final List<Duty> RANKS =
      List.of(
          Duty.USE_8,
          Duty.USE_13,
          Duty.USE_12,
          Duty.USE_5,
          Duty.USE_1,
          Duty.USE_11,
          Duty.USE_14,
          Duty.USE_4,
          Duty.USE_10,
          Duty.USE_9);

  private static final Comparator<DutyFinding> WORST_FIRST =
      Comparator.comparing((DutyFinding finding) -> !finding.isError())
          .thenComparing(finding -> RANKS.indexOf(finding.duty()));

  /** The worst for each place that starts a transfer. */
  private final Map<Object, DutyFinding> byTransfer = new LinkedHashMap<>();

  void add(DutyFinding finding) {
    byTransfer.merge(
        finding.duty() == Duty.USE_9 ? finding.test() : finding.sides().get(0).stack(),
        finding,
        (known, other) -> WORST_FIRST.compare(other, known) < 0 ? other : known);
  }

  List<DutyFinding> all() {
    Set<Object> defects = new HashSet<>();
    return byTransfer.values().stream()
        .sorted(WORST_FIRST)
        .filter(finding -> defects.add(defectOf(finding)))
        // One access may race with transfers that were started in several places.
        .filter(finding -> finding.duty() != Duty.USE_4 || defects.add(finding.sides().get(1)))
        .toList();
  }

  /** One faulty function is one defect, whoever calls it. So shared callers do not count. */
  private static Object defectOf(DutyFinding finding) {
    List<List<Place>> stacks = finding.sides().stream().map(DutyFinding.Side::stack).toList();
    if (stacks.size() == 1) {
      List<Place> stack = stacks.get(0);
      return List.of(
          finding.duty(),
          finding.object(),
          finding.object().isEmpty() ? stack : stack.subList(0, 1));
    }
    // The call that owns a frame lies above the defect, so it is left out.
    List<Place> first = stacks.get(0);
    List<Place> second = stacks.get(finding.duty() == Duty.USE_4 ? 1 : stacks.size() - 1);
    int shared = 0;
    while (shared < Math.min(first.size(), second.size()) - 1
        && first.get(first.size() - 1 - shared).equals(second.get(second.size() - 1 - shared))) {
      shared++;
    }
    return List.of(
        finding.duty(),
        first.subList(0, first.size() - shared),
        second.subList(0, second.size() - shared));
  }
}

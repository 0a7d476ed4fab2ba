package io.github.dmatck.program;

import io.github.dmatck.finding.Clause;
import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The findings of all runs, with each defect once. */
final class Findings {
  /** A cause comes before its symptoms. */
  private static final List<Clause> RANKS =
      List.of(
          Duty.USE_8,
          Duty.USE_15,
          Duty.USE_13,
          Duty.USE_12,
          Duty.USE_5,
          Duty.USE_1,
          Duty.USE_11,
          Duty.USE_14,
          Duty.USE_4,
          Duty.USE_10,
          Duty.USE_9);

  private static final Comparator<Finding> WORST_FIRST =
      Comparator.comparing(Finding::isWarning)
          .thenComparing(finding -> RANKS.indexOf(finding.clause()));

  /** The worst for each place that starts a transfer. */
  private final Map<Object, Finding> byTransfer = new LinkedHashMap<>();

  /** Tells whether a finding would be kept. */
  boolean isNews(Finding finding) {
    Finding known = byTransfer.get(transferOf(finding));
    return known == null || WORST_FIRST.compare(finding, known) < 0;
  }

  void add(Finding finding) {
    if (isNews(finding)) {
      byTransfer.put(transferOf(finding), finding);
    }
  }

  /** Tells whether two runs have shown the same. */
  static boolean areAlike(Finding one, Finding other) {
    return WORST_FIRST.compare(one, other) == 0 && transferOf(one).equals(transferOf(other));
  }

  private static Object transferOf(Finding finding) {
    return finding.clause() == Duty.USE_9 ? finding.seen().test() : finding.sides().get(0).stack();
  }

  List<Finding> all() {
    Set<Object> defects = new HashSet<>();
    return byTransfer.values().stream()
        .sorted(WORST_FIRST)
        .filter(finding -> defects.add(defectOf(finding)))
        // One access may race with transfers that were started in several places.
        .filter(finding -> finding.clause() != Duty.USE_4 || defects.add(finding.sides().get(1)))
        .toList();
  }

  /** One faulty function is one defect, whoever calls it. So shared callers do not count. */
  private static Object defectOf(Finding finding) {
    List<List<Place>> stacks = finding.sides().stream().map(Finding.Side::stack).toList();
    if (stacks.size() == 1) {
      List<Place> stack = stacks.get(0);
      return List.of(
          finding.clause(), finding.tag(), finding.tag().isEmpty() ? stack : stack.subList(0, 1));
    }
    // The call that owns a frame lies above the defect, so it is left out.
    List<Place> first = stacks.get(0);
    List<Place> second = stacks.get(finding.clause() == Duty.USE_4 ? 1 : stacks.size() - 1);
    int shared = 0;
    while (shared < Math.min(first.size(), second.size()) - 1
        && first.get(first.size() - 1 - shared).equals(second.get(second.size() - 1 - shared))) {
      shared++;
    }
    return List.of(
        finding.clause(),
        first.subList(0, first.size() - shared),
        second.subList(0, second.size() - shared));
  }
}

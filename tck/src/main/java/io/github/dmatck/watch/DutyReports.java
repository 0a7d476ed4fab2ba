package io.github.dmatck.watch;

import io.github.dmatck.finding.Duty;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.monitor.Evidence;
import io.github.dmatck.monitor.Trace;
import io.github.dmatck.report.FindingText;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The first breach of each duty, written out with the trace up to it. */
final class DutyReports {
  private final Trace trace;
  private final Map<Duty, String> reports = new EnumMap<>(Duty.class);

  DutyReports(Trace trace) {
    this.trace = trace;
  }

  void add(Duty duty, String message, Evidence first, Evidence second) {
    reports.computeIfAbsent(
        duty,
        key ->
            FindingText.of(
                Finding.of(duty, message, duty.statement(), List.of(), null)
                    .shownBy(trace.accountSoFar(List.of(first, second)).events(), null),
                ""));
  }

  List<String> reports() {
    return List.copyOf(reports.values());
  }
}

package io.github.dmatck.tools;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.TraceEvent;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One side of a finding, at which a tool stops or leaves a mark. */
public record Stop(TraceEvent event, String words) {
  /** Returns the sides in order. A finding that has none stops at its last event. */
  public static List<Stop> of(List<Finding> findings) {
    return findings.stream()
        .flatMap(Stop::sidesOf)
        .sorted(Comparator.comparingLong(Stop::cycle))
        .toList();
  }

  long cycle() {
    return event.cycle();
  }

  private static Stream<Stop> sidesOf(Finding finding) {
    List<TraceEvent> trace = finding.trace();
    List<TraceEvent> sides = trace.stream().filter(it -> !it.conflict().isEmpty()).toList();
    return (sides.isEmpty() ? trace.stream().skip(Math.max(0, trace.size() - 1)) : sides.stream())
        .map(
            event ->
                new Stop(
                    event,
                    "%s at cycle %s, %s: %s. %s"
                        .formatted(
                            finding.clause().id(),
                            event.cycle(),
                            event.coreNumber() < 0 ? event.actor() : "core " + event.coreNumber(),
                            event.text(),
                            finding.message())));
  }
}

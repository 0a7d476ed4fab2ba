package io.github.dmatck.engine;

import io.github.dmatck.finding.Crash;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Tags;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rule's defects, of which the wrong refusals are one finding if a declaration would end them.
 *
 * @param advice names that declaration; empty if there is none
 */
record Refusals(List<Sighting> defects, String advice) {
  static Refusals among(List<Sighting> defects, Runner runner) {
    if (defects.stream().noneMatch(it -> isRefusal(it.violation.crash()))) {
      return new Refusals(defects, "");
    }
    return new Refusals(
        defects,
        runner.supervise(
            session ->
                runner.properties.adviceOnRefusals(
                    scenario ->
                        session.run(scenario, null).violations().stream()
                            .anyMatch(it -> isRefusal(it.crash())))));
  }

  Stream<Sighting> distinct() {
    List<Sighting> refusals =
        defects.stream().filter(it -> isRefusal(it.violation.crash())).toList();
    return defects.stream().filter(it -> advice.isEmpty() || refusals.indexOf(it) <= 0);
  }

  Finding advise(Finding finding) {
    return advice.isEmpty() || !isRefusal(finding.crash())
        ? finding
        : finding
            .saying(finding.message() + ". " + advice)
            .tagged(finding.caveats().isEmpty() ? Tags.REFUSALS : finding.tag());
  }

  private static boolean isRefusal(@Nullable Crash crash) {
    return crash != null && crash.cause() == Crash.Cause.REFUSAL;
  }
}

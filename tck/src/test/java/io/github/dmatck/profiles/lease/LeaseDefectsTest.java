package io.github.dmatck.profiles.lease;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import java.util.stream.Stream;

class LeaseDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(LendDefects.all(), TakeDefects.all(), ClampingLeases.broken())
        .flatMap(it -> it);
  }

  static Defect defect(String name, String message, Rule rule, PlainLendable.Leases leases) {
    return new Defect(PlainLendable.subject(name, PlainLendable.EVERYTHING, leases), rule, message);
  }
}

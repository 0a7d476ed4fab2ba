package io.github.dmatck.properties.lease;

import io.github.dmatck.properties.Defect;
import io.github.dmatck.properties.DefectChecks;
import io.github.dmatck.rules.Rule;
import java.util.stream.Stream;

class LeaseDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(LendDefects.all(), TakeDefects.all(), ClampingLeases.broken())
        .flatMap(it -> it);
  }

  static Defect defect(String name, String message, Rule rule, PlainBuffer.Leases leases) {
    return new Defect(PlainBuffer.subject(name, PlainBuffer.EVERYTHING, leases), rule, message);
  }
}

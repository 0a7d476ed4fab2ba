package io.github.dmatck.profiles;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for each {@link Defect} that the test's static {@code defects()} lists. */
public interface DefectChecks {
  @ParameterizedTest(name = "{0}")
  @MethodSource("defects")
  default void isCaughtOnEverySeed(Defect defect) {
    defect.assertCaught();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("defects")
  default void isTheOnlyFindingAndLeavesNoBrokenRulePassing(Defect defect) {
    defect.assertIsTheOnlyFinding();
  }
}

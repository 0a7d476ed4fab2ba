package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.properties.Defect;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransferDefectsTest {
  static Stream<Defect> defects() {
    return Stream.of(StartDefects.all(), EndDefects.all(), ForgetDefects.all()).flatMap(all -> all);
  }

  static Defect defect(
      String name,
      Function<Board, PlainDriver> driver,
      String message,
      Rule rule,
      Rule... related) {
    return new Defect(JavaSubject.transfer(name, driver), rule, message, List.of(related));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("defects")
  void isCaughtOnEverySeed(Defect defect) {
    defect.assertCaught();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("defects")
  void failsNoUnrelatedRule(Defect defect) {
    defect.assertBlamesNothingElse();
  }
}

package io.github.dmatck.properties.process;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.properties.Defect;
import io.github.dmatck.rules.Rule;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProcessDefectsTest {
  static Stream<Defect> defects() {
    return Stream.concat(BufferDefects.all(), ViewDefects.all());
  }

  static Defect defect(
      String name,
      String message,
      Function<Board, PlainBuffers> buffers,
      Rule rule,
      Rule... related) {
    return new Defect(PlainBuffers.subject(name, buffers), rule, message, List.of(related));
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

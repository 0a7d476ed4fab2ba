package io.github.dmatck.profiles.process;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import java.util.function.Function;
import java.util.stream.Stream;

class ProcessDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.concat(BufferDefects.all(), ViewDefects.all());
  }

  static Defect defect(
      String name, String message, Function<Board, PlainBuffers> buffers, Rule rule) {
    return new Defect(PlainBuffers.subject(name, buffers), rule, message);
  }
}

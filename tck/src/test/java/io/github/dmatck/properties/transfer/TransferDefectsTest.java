package io.github.dmatck.properties.transfer;

import io.github.dmatck.hardware.Board;
import io.github.dmatck.properties.Defect;
import io.github.dmatck.properties.DefectChecks;
import io.github.dmatck.rules.Rule;
import io.github.dmatck.subject.JavaSubject;
import java.util.function.Function;
import java.util.stream.Stream;

class TransferDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(StartDefects.all(), EndDefects.all(), ForgetDefects.all(), RareDefects.all())
        .flatMap(all -> all);
  }

  static Defect defect(
      String name, Function<Board, PlainDriver> driver, String message, Rule rule) {
    return new Defect(JavaSubject.transfer(name, driver), rule, message);
  }
}

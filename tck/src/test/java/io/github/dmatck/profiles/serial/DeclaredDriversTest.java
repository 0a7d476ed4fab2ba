package io.github.dmatck.profiles.serial;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers that declare more than bytes on an SPI or a UART. */
class DeclaredDriversTest implements DefectChecks {
  static Stream<Arguments> correct() {
    return Stream.of(
        Arguments.of(
            PlainPort.subject("an I2C", PlainI2c::new),
            List.of(
                Rule.SERIAL_1,
                Rule.SERIAL_2,
                Rule.SERIAL_3,
                Rule.SERIAL_5,
                Rule.SERIAL_8,
                Rule.SERIAL_10)),
        Arguments.of(
            PlainPort.subject("an SPI with a timeout", TimedSpi::new),
            List.of(Rule.SERIAL_1, Rule.SERIAL_3, Rule.SERIAL_8)));
  }

  static Stream<Defect> defects() {
    return Stream.of(
        new Defect(
            PlainPort.subject(
                "returns when its channels have ended",
                board ->
                    new PlainI2c(board) {
                      @Override
                      boolean hasStopped() {
                        return !isBusy(TX) || wasRefused();
                      }
                    }),
            Rule.SERIAL_10,
            "STOP|NACK"),
        new Defect(
            PlainPort.subject(
                "takes no notice of a NACK",
                board ->
                    new PlainI2c(board) {
                      @Override
                      int result() {
                        return 0;
                      }
                    }),
            Rule.SERIAL_10,
            "in spite of a NACK"),
        new Defect(
            PlainPort.subject(
                "leaves the DMA running at a timeout",
                board ->
                    new TimedSpi(board) {
                      @Override
                      void stop() {}
                    }),
            Rule.SERIAL_3,
            "timed out"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("correct")
  void correctDriverPassesItsRules(Subject subject, List<Rule> rules) {
    List<RuleResult> results =
        new Certifier(subject, new Settings(1, 200))
            .checkAll(rules.get(0).profile().rules(), it -> {});
    assertThat(results)
        .allSatisfy(
            it ->
                assertThat(it.status())
                    .as("%s: %s", it.rule(), it.message())
                    .isEqualTo(rules.contains(it.rule()) ? Status.PASS : Status.NOT_APPLICABLE));
  }
}

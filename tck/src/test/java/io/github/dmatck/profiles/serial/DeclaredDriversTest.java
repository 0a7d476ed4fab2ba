package io.github.dmatck.profiles.serial;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Conformer;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialDeclaration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers that declare more than bytes on an SPI or a UART. */
class DeclaredDriversTest implements DefectChecks {
  static Stream<Conformer> correct() {
    return Stream.of(
        new Conformer(
            PlainPort.subject("an I2C", PlainI2c::new),
            List.of(
                Rule.SERIAL_1,
                Rule.SERIAL_2,
                Rule.SERIAL_3,
                Rule.SERIAL_5,
                Rule.SERIAL_8,
                Rule.SERIAL_10)),
        new Conformer(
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
            "timed out"),
        new Defect(
            PlainPort.subject(
                "always waits for its timeout",
                board ->
                    new TimedSpi(board) {
                      @Override
                      public List<SerialDeclaration> drivers() {
                        return List.of(super.drivers().get(0).timingOutAfter(10));
                      }

                      @Override
                      public int perform(SerialCall call) {
                        super.perform(call);
                        cpu.idle(1_250_000);
                        return ERROR;
                      }
                    }),
            Rule.SERIAL_1,
            "although nothing was wrong"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("correct")
  void correctDriverPassesItsRules(Conformer driver) {
    driver.assertPasses();
  }
}

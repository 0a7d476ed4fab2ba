package io.github.dmatck.profiles.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.dma.DmaTiming;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.profiles.transfer.TransferSpec.Route;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransferDefectsTest implements DefectChecks {
  static Stream<Defect> defects() {
    return Stream.of(StartDefects.all(), EndDefects.all(), ForgetDefects.all(), RareDefects.all())
        .flatMap(all -> all);
  }

  /** The second start's address moves on with the first one's last word, to the third's port. */
  @Test
  void wordTakenFromAnotherPortGoesToTheTransferThatTookIt() {
    Scenario scenario =
        new Scenario(
            List.of(
                start(false, Route.MEMORY_TO_MEMORY, 4, 2),
                start(true, Route.PORT_TO_MEMORY, 1, 1),
                new TransferStep.RunScoped(
                    new TransferSpec(0, false, Route.PORT_TO_MEMORY, 1, 1, 0, 0, 0),
                    false,
                    0,
                    false)),
            new Schedule(new DmaTiming(0, 4, 0, 0, 4), 1));
    Certifier certifier =
        new Certifier(
            JavaSubject.transfer("reprograms", StartDefects.SecondStartReprogramsBusyChannel::new),
            new Settings(0, 1));

    assertThat(certifier.replay(Rule.XFER_14, scenario).findings())
        .extracting(Finding::message)
        .singleElement()
        .asString()
        .startsWith("port3 moved 2");
  }

  private static Step start(boolean sameChannel, Route route, int wordSize, int words) {
    TransferSpec spec = new TransferSpec(0, sameChannel, route, wordSize, words, 0, 0, 0);
    return new TransferStep.Start(spec, Ownership.OWNED, false, 0);
  }

  static Defect defect(
      String name, Function<Board, PlainDriver> driver, String message, Rule rule) {
    return new Defect(JavaSubject.transfer(name, driver), rule, message);
  }
}

package io.github.dmatck.profiles.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A case may come from a subject that declared more. */
class UndeclaredStepsTest {
  @ParameterizedTest
  @CsvSource({
    "OWNED, MEMORY_TO_MEMORY, 4, 0, FAIL",
    "STATIC, MEMORY_TO_MEMORY, 4, 0, PASS",
    "OWNED, NOWHERE_TO_MEMORY, 4, 0, PASS",
    "OWNED, MEMORY_TO_MEMORY, 3, 0, PASS",
    "OWNED, MEMORY_TO_MEMORY, 4, 1, PASS"
  })
  void onlyWhatIsDeclaredIsAskedFor(
      Ownership ownership, TransferSpec.Route route, int wordSize, int surplus, Status status) {
    TransferSpec order = new TransferSpec(0, false, route, wordSize, 1, surplus, 0, 0);
    List<Step> steps = List.of(new TransferStep.Start(order, ownership, false, 0));
    Certifier certifier =
        new Certifier(JavaSubject.transfer("crashes", Crashes::new), new Settings(0, 1));

    assertThat(certifier.replay(Rule.XFER_1, new Scenario(steps, Schedule.FASTEST)).status())
        .isEqualTo(status);
  }

  private static final class Crashes extends PlainDriver {
    Crashes(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.OWNED)
          .with(UnequalLengths.ONE_COUNT)
          .withTypedWords();
    }

    @Override
    public TransferHandle start(TransferRequest job) {
      throw new AssertionError("it was asked");
    }
  }
}

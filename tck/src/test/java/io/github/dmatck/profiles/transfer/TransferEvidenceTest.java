package io.github.dmatck.profiles.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only what a driver does with the DMA can earn it a pass. */
class TransferEvidenceTest {
  /** Copies with the CPU unless there are at least so many words. */
  private static final class Copier extends PlainDriver {
    private final int least;

    Copier(Board board, int least) {
      super(board);
      this.least = least;
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().withRoutes(Route.MEMORY_TO_MEMORY).withLengths(1, 600);
    }

    @Override
    protected void launch(TransferRequest job) {
      if (count(job) >= least) {
        super.launch(job);
        return;
      }
      for (int at = 0; at < count(job) * job.wordSize(); at++) {
        cpu.store8(job.destination().address() + at, cpu.load8(job.source().address() + at));
      }
    }
  }

  @Test
  void driverThatOnlyCopiesIsInconclusive() {
    assertThat(applicableTo(Integer.MAX_VALUE)).hasSize(14).allMatch(RuleResult::sawNoDma);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 256})
  void driverThatCopiesShortBuffersPasses(int least) {
    assertThat(applicableTo(least))
        .hasSize(14)
        .allSatisfy(it -> assertThat(it.status()).as(it.toString()).isEqualTo(Status.PASS));
  }

  private static List<RuleResult> applicableTo(int least) {
    return new Certifier(
            JavaSubject.transfer("copier", board -> new Copier(board, least)), new Settings(1, 200))
        .checkAll(Profile.TRANSFER.rules(), it -> {}).stream()
            .filter(it -> it.status() != Status.NOT_APPLICABLE)
            .toList();
  }
}

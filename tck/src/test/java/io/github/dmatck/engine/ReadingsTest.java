package io.github.dmatck.engine;

import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.INTR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.Revision;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.report.ConsoleReport;
import io.github.dmatck.result.Certificate;
import io.github.dmatck.result.Identity;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.stored.SavedCase;
import io.github.dmatck.subject.JavaSubject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a rule's result is where the chip is unknown. The unknown is a count of 0 (H25). */
class ReadingsTest {
  /** What the chip has made of an empty transfer's trigger. */
  private enum Chip {
    COMPLETES,
    IGNORES,
    STAYS_BUSY
  }

  @Test
  void ruleThatHoldsUnderEveryReadingHasNoCaveat() {
    List<RuleResult> results =
        certifier((chip, job) -> false).checkAll(Profile.TRANSFER.rules(), it -> {});

    assertThat(results).noneMatch(it -> it.failed() || it.status() == Status.INCONCLUSIVE);
    assertThat(results).allMatch(it -> it.caveats().isEmpty() && it.findings().isEmpty());
  }

  @Test
  void ruleThatBreaksUnderEveryReadingFails() {
    Certifier certifier = certifier((chip, job) -> true);
    RuleResult result = certifier.check(Rule.XFER_12);

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.caveats()).isEmpty();
    assertThat(certifier.replay(Rule.XFER_12, result.counterexample().scenario()).status())
        .isEqualTo(Status.FAIL);
  }

  @Test
  void ruleFailsIfEachReadingHasSomeScenarioThatBreaksIt() {
    RuleResult result =
        certifier((chip, job) -> (chip == Chip.COMPLETES) == (job.wordSize() == 1))
            .check(Rule.XFER_12);

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.caveats()).isEmpty();
  }

  @Test
  void ruleThatOneReadingSparesIsInconclusive() {
    RuleResult result = certifier((chip, job) -> chip != Chip.IGNORES).check(Rule.XFER_12);

    assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(result.caveats()).containsExactly(Assumption.ZERO_COUNT.describe());
    assertThat(result.findings()).extracting(Finding::tag).containsExactly("H25");
  }

  @Test
  void ruleThatOnlyLessLikelyChipBreaksPassesWithCaseThatReplays(@TempDir Path folder)
      throws IOException {
    Certifier certifier = certifier((chip, job) -> chip == Chip.STAYS_BUSY);
    List<RuleResult> results = certifier.checkAll(Profile.TRANSFER.rules(), it -> {});

    assertThat(results).noneMatch(it -> it.failed() || it.status() == Status.INCONCLUSIVE);
    List<RuleResult> caveats = results.stream().filter(RuleResult::passedWithCaveat).toList();
    assertThat(caveats).extracting(RuleResult::rule).containsExactly(Rule.XFER_12);

    RuleResult result = caveats.get(0);
    assertThat(result.caveats()).containsExactly(Alternative.ZERO_COUNT_STAYS_BUSY.describe());
    Certificate certificate =
        new Certificate(new Identity("test", "", Revision.RP2040, Map.of()), 1, 1, 1, results);
    assertThat(ConsoleReport.verdictOn(certificate)).contains(" passed (1 with a caveat)");
    assertThat(certificate.exitStatus()).isZero();

    byte[] json =
        new SavedCase(Rule.XFER_12, Revision.RP2040, result.counterexample().scenario()).toJson();
    SavedCase saved = SavedCase.read(Files.write(folder.resolve("case.json"), json));
    RuleResult replayed = certifier.replay(saved.rule(), saved.scenario());
    assertThat(replayed.status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(replayed.caveats()).isEqualTo(result.caveats());
    assertThat(replayed.counterexample()).isEqualTo(result.counterexample());
  }

  @Test
  void unknownThatMakesNoDifferenceIsNotNamed() {
    RuleResult result =
        certifierOf(
                board ->
                    new SendsEmpty(board, (chip, job) -> chip == Chip.COMPLETES) {
                      @Override
                      protected void release() {
                        cpu.load32(0x4003_C008); // SPI0 has nothing to read (H68).
                        super.release();
                      }
                    })
            .check(Rule.XFER_12);

    assertThat(result.caveats()).containsExactly(Assumption.ZERO_COUNT.describe());
  }

  @Test
  void scenarioThatTouchesNoUnknownIsPlayedOnce() {
    Certifier certifier =
        new Certifier(JavaSubject.transfer("test", PlainDriver::new), new Settings(1, 100));

    assertThat(certifier.check(Rule.XFER_12).status()).isEqualTo(Status.PASS);
    assertThat(certifier.scenariosRun()).isEqualTo(100);
  }

  private static Certifier certifier(BiPredicate<Chip, TransferRequest> breaks) {
    return certifierOf(board -> new SendsEmpty(board, breaks));
  }

  private static Certifier certifierOf(Function<Board, PlainDriver> driver) {
    return new Certifier(JavaSubject.transfer("test", driver), new Settings(1, 100));
  }

  /** Triggers an empty transfer, clears up after any chip, and throws at its end if told to. */
  private static class SendsEmpty extends PlainDriver {
    private final BiPredicate<Chip, TransferRequest> breaks;
    private final boolean[] doomed = new boolean[Datasheet.CHANNELS];

    SendsEmpty(Board board, BiPredicate<Chip, TransferRequest> breaks) {
      super(board);
      this.breaks = breaks;
    }

    @Override
    protected void trigger(TransferRequest job) {
      acknowledge(job);
      write(job, TRANS_COUNT, count(job));
      write(job, CTRL_TRIG, control(job));
      doomed[job.channel()] = count(job) == 0 && breaks.test(chipBehind(job), job);
    }

    private Chip chipBehind(TransferRequest job) {
      cpu.idle(4);
      if (busy(job)) {
        stop(job);
        return Chip.STAYS_BUSY;
      }
      return (cpu.load32(INTR) & 1 << job.channel()) != 0 ? Chip.COMPLETES : Chip.IGNORES;
    }

    @Override
    protected void finish(TransferRequest job) {
      super.finish(job);
      if (doomed[job.channel()]) {
        giveBack(job);
        throw new IllegalStateException("not this chip");
      }
    }
  }
}

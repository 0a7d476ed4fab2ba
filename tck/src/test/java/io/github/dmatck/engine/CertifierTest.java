package io.github.dmatck.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifierTest {
  private static final List<Rule> TWO_RULES = List.of(Rule.XFER_1, Rule.XFER_4);

  @Test
  void theSameSeedGivesTheSameResultsWhateverElseIsRun() {
    Function<Board, PlainDriver> careless =
        board ->
            new PlainDriver(board) {
              @Override
              protected void stop(TransferRequest job) {
                cpu.store32(Datasheet.CHAN_ABORT, 1 << job.channel());
              }
            };
    List<Rule> all = Profile.TRANSFER.rules();

    List<RuleResult> together = certifier(careless, 5).checkAll(all, result -> {});

    assertThat(together).anyMatch(result -> result.counterexample() != null);
    assertThat(certifier(careless, 5).checkAll(all, result -> {})).isEqualTo(together);
    assertThat(together).contains(certifier(careless, 5).check(Rule.XFER_7));
    assertThat(certifier(careless, 6).checkAll(all, result -> {})).isNotEqualTo(together);
  }

  @Test
  void anUnmodelledRegisterIsInconclusiveAndNamed() {
    assertThat(whenWaiting(board -> board.cpu().load32(0x1400_000C)))
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
              assertThat(result.message()).containsIgnoringCase("XIP");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "READ, 0x50200030",
    "WRITE, 0x50200030",
    "READ, 0x40054028",
    "WRITE, 0x40054028",
    "READ, 0x5000043C"
  })
  void strayDmaAccessIsFindingWhereverItGoes(String side, int address) {
    Function<Board, PlainDriver> strays =
        board ->
            new PlainDriver(board) {
              @Override
              protected void trigger(TransferRequest job) {
                write(
                    job, side.equals("READ") ? Datasheet.READ_ADDR : Datasheet.WRITE_ADDR, address);
                super.trigger(job);
              }
            };

    RuleResult result = certifier(strays, 1).check(Rule.XFER_2);

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.message()).containsIgnoringCase(Integer.toHexString(address));
    assertThat(result.counterexample().steps()).isNotEmpty();
  }

  @Test
  void ruleWhoseHazardIsNeverReachedIsInconclusive() {
    Function<Board, PlainDriver> blocking =
        board ->
            new PlainDriver(board) {
              @Override
              protected void launch(TransferRequest job) {
                super.launch(job);
                cpu.idle(1);
                while (cpu.load32(Datasheet.FIFO_LEVELS) != 0 || busy(job)) {
                  stop(job);
                }
              }
            };

    RuleResult result = certifier(blocking, 1).check(Rule.XFER_7);

    assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
    assertThat(result.effort().hazards()).isZero();
  }

  private static List<RuleResult> whenWaiting(Consumer<Board> misdeed) {
    Function<Board, PlainDriver> driver =
        board ->
            new PlainDriver(board) {
              @Override
              protected void finish(TransferRequest job) {
                misdeed.accept(board);
                super.finish(job);
              }
            };
    return certifier(driver, 1).checkAll(TWO_RULES, result -> {});
  }

  private static Certifier certifier(Function<Board, PlainDriver> driver, long seed) {
    return new Certifier(JavaSubject.transfer("test", driver), new Settings(seed, 300));
  }
}

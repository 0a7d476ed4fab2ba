package io.github.dmatck.profiles.serial;

import static io.github.dmatck.profiles.serial.PlainPort.subject;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.SerialCall;
import io.github.dmatck.spi.SerialCall.Operation;
import io.github.dmatck.spi.SerialDeclaration;
import io.github.dmatck.spi.SerialDeclaration.Bus;
import io.github.dmatck.spi.SerialDeclaration.Feature;
import io.github.dmatck.spi.SerialDriver;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only what a driver does with the DMA can earn it a pass. */
class SerialEvidenceTest {
  private static final int NEVER = Integer.MAX_VALUE;

  /** Moves a buffer with the CPU unless it has at least so many bytes. */
  private static class PollingUart extends PlainUart {
    private final int writesFrom;
    int readsFrom;

    PollingUart(Board board, int writesFrom, int readsFrom) {
      super(board);
      this.writesFrom = writesFrom;
      this.readsFrom = readsFrom;
    }

    @Override
    public List<SerialDeclaration> drivers() {
      return List.of(SerialDeclaration.of("uart", Bus.UART1, calls));
    }

    @Override
    public int perform(SerialCall call) {
      int count = call.source().length();
      if (call.operation() != Operation.WRITE || count >= writesFrom) {
        return super.perform(call);
      }
      for (int at = 0; at < count; at++) {
        awaitClear(FR, 1 << 5);
        cpu.store32(DR, cpu.load8(call.source().address() + at));
      }
      return count;
    }

    @Override
    int read(SerialCall call, int count) {
      if (count >= readsFrom) {
        return super.read(call, count);
      }
      for (int at = 0; at < count; at++) {
        awaitClear(FR, 1 << 4);
        cpu.store8(call.destination().address() + at, cpu.load32(DR));
      }
      return count;
    }
  }

  @Test
  void driverThatOnlyPollsIsInconclusive() {
    assertThat(applicableTo(board -> new PollingUart(board, NEVER, NEVER)))
        .hasSize(7)
        .allMatch(it -> it.sawNoDma() && it.effort().hazards() == 0)
        .allMatch(it -> it.message().contains("'uart' on UART1"));
  }

  @Test
  void handlerThatRunsBetweenCallsIsNotTakenToHang() {
    Function<Board, PlainPort> driver =
        board ->
            new PlainUart(board) {
              @Override
              public int perform(SerialCall call) {
                for (int at = 0; at < call.source().length(); at++) {
                  cpu.store32(DR, cpu.load8(call.source().address() + at));
                }
                board.setInterruptHandler(
                    21,
                    () -> {
                      cpu.store32(DR + 0x38, 0);
                      IntStream.range(0, 16).forEach(it -> cpu.load32(FR));
                    });
                cpu.store32(NVIC_ISER, 1 << 21);
                cpu.store32(DR + 0x38, 1 << 5); // It comes when the TX FIFO runs low.
                return call.source().length();
              }
            };
    List<Step> steps =
        List.of(
            new SerialStep.Open(0, 250_000),
            new SerialStep.Perform(Operation.WRITE, 32, 0, SerialStep.FOR_EVER),
            new SerialStep.Preempt(12, 0),
            new SerialStep.Pass(400));
    Certifier certifier = new Certifier(subject("uart", driver), new Settings(1, 1));

    assertThat(certifier.replay(Rule.SERIAL_1, new Scenario(steps, Schedule.FASTEST)).status())
        .isEqualTo(Status.PASS);
  }

  @Test
  void channelThatNeverServesThePortIsNoEvidence() {
    Function<Board, PlainPort> driver =
        board ->
            new PollingUart(board, NEVER, NEVER) {
              @Override
              public int perform(SerialCall call) {
                start(TX, cell, cell, 1, Datasheet.TREQ_UNPACED);
                return super.perform(call);
              }
            };

    assertThat(applicableTo(driver)).isNotEmpty().allMatch(RuleResult::sawNoDma);
  }

  @Test
  void oneDriversDmaIsNoEvidenceAboutAnother() {
    Function<Board, PlainPort> drivers =
        board ->
            new PollingUart(board, NEVER, NEVER) {
              @Override
              public List<SerialDeclaration> drivers() {
                return List.of(
                    super.drivers().get(0), SerialDeclaration.of("other", Bus.UART1, calls));
              }

              @Override
              public SerialDriver open(int driver, int bitsPerSecond) {
                readsFrom = driver == 0 ? 1 : NEVER;
                return super.open(driver, bitsPerSecond);
              }
            };

    assertThat(applicableTo(drivers))
        .isNotEmpty()
        .allMatch(it -> it.sawNoDma() && it.message().contains(": the driver 'other' on UART1 m"));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 32, 512})
  void driverThatPollsForShortBuffersPasses(int least) {
    assertThat(applicableTo(board -> new PollingUart(board, least, least)))
        .hasSize(7)
        .allMatch(it -> it.status() == Status.PASS && it.effort().hazards() < it.effort().tries());
  }

  @Test
  void readFromNowGetsItsWordsWithoutTheDmaToo() {
    Function<Board, PlainPort> driver =
        board ->
            new PollingUart(board, 4, 4) {
              @Override
              public List<SerialDeclaration> drivers() {
                return List.of(super.drivers().get(0).offering(Feature.READS_FROM_NOW));
              }

              @Override
              int read(SerialCall call, int count) {
                drain();
                return super.read(call, count);
              }
            };

    assertThat(applicableTo(driver)).hasSize(7).allMatch(it -> it.status() == Status.PASS);
  }

  @Test
  void ruleAboutReadsDoesNotApplyIfOnlyWritesUseTheDma() {
    List<RuleResult> results = resultsOf(board -> new PollingUart(board, 1, NEVER));

    assertThat(results.get(0).status()).isEqualTo(Status.PASS);
    assertThat(results.get(1).message()).isEqualTo("it uses the DMA, but never for this");
    assertThat(results)
        .extracting(RuleResult::status)
        .containsOnly(Status.PASS, Status.NOT_APPLICABLE);
  }

  @Test
  void defectThatOnlyLongBuffersMeetIsFoundOnEverySeed() {
    Function<Board, PlainPort> driver =
        board ->
            new PollingUart(board, 512, 512) {
              @Override
              void stop() {}
            };

    new Defect(subject("runs on when dropped", driver), Rule.SERIAL_3, "after the drop returned")
        .assertCaught();
  }

  private static List<RuleResult> applicableTo(Function<Board, PlainPort> driver) {
    return resultsOf(driver).stream().filter(it -> it.status() != Status.NOT_APPLICABLE).toList();
  }

  private static List<RuleResult> resultsOf(Function<Board, PlainPort> driver) {
    return new Certifier(subject("uart", driver), new Settings(1, 100))
        .checkAll(Profile.SERIAL.rules(), it -> {});
  }
}

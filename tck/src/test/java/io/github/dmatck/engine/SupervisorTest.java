package io.github.dmatck.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.transfer.PlainDriver;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Subjects that no cycle budget can stop. */
class SupervisorTest {
  private final AtomicInteger lostThreads = new AtomicInteger();
  private volatile boolean testIsOver;

  @AfterEach
  void letLostThreadsGo() {
    testIsOver = true;
  }

  @Test
  void blockingInOneCallFailsOnlyItsRuleAndCostsFewThreads() {
    Certifier certifier = whenStopping(board -> block());
    List<RuleResult> results = certifier.checkAll(Profile.TRANSFER.rules(), result -> {});

    assertThat(results)
        .filteredOn(result -> result.status() == Status.FAIL)
        .allSatisfy(
            result -> {
              assertThat(result.message()).contains("never returned", "SupervisorTest.java:");
              assertThat(result.counterexample().steps()).isNotEmpty();
            })
        .extracting(RuleResult::rule)
        .containsExactly(Rule.XFER_7);
    assertThat(results)
        .filteredOn(result -> result.status() == Status.INCONCLUSIVE)
        .isNotEmpty()
        .allMatch(result -> result.blockedBy() == Rule.XFER_7);
    assertThat(lostThreads).hasValueBetween(1, 4);
  }

  @Test
  void swallowingTheEndOfTheBudgetDoesNotHelp() {
    Consumer<Board> stubborn =
        board -> {
          while (!testIsOver) {
            try {
              board.cpu().idle(1000);
            } catch (Error swallowed) {
              Thread.onSpinWait();
            }
          }
        };
    assertThat(whenStopping(stubborn).check(Rule.XFER_7).message()).contains("spins or blocks");
  }

  @Test
  void waitingForInputIsBlocking() {
    Consumer<Board> reads =
        board -> {
          try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel silent = pipe.sink()) {
              pipe.source().read(ByteBuffer.allocate(1));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThat(whenStopping(reads).check(Rule.XFER_7).message()).contains("spins or blocks");
  }

  @Test
  void spinningAtStartUpIsOneFindingOnOneThread() {
    Certifier certifier =
        certifier(
            board -> {
              spin();
              return new PlainDriver(board);
            });

    List<RuleResult> results = certifier.checkAll(Profile.TRANSFER.rules(), result -> {});
    assertThat(results.get(0).message()).contains("starting up never");
    assertThat(results.subList(1, results.size())).allMatch(it -> it.blockedBy() == Rule.XFER_1);
    assertThat(lostThreads).hasValue(1);
  }

  private void block() {
    lostThreads.incrementAndGet();
    while (!testIsOver) {
      Thread.interrupted();
      LockSupport.parkNanos(10_000_000);
    }
  }

  private void spin() {
    lostThreads.incrementAndGet();
    while (!testIsOver) {
      Thread.onSpinWait();
    }
  }

  private static Certifier whenStopping(Consumer<Board> misdeed) {
    return certifier(
        board ->
            new PlainDriver(board) {
              @Override
              protected void stop(TransferRequest job) {
                misdeed.accept(board);
                super.stop(job);
              }
            });
  }

  private static Certifier certifier(Function<Board, PlainDriver> driver) {
    return new Certifier(
        JavaSubject.transfer("test", driver),
        new Settings(1, 100),
        Recall.NONE,
        new Supervisor(Duration.ofSeconds(1)));
  }
}

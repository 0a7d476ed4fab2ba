package io.github.dmatck.profiles.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.Datasheet;
import io.github.dmatck.Seeds;
import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Fences;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.subject.JavaSubject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reading that the rules leave open passes. */
class CorrectDriversTest {
  private static final int TRIES = Seeds.SOAKS ? 1000 : 300;

  static Stream<Named<Function<Board, PlainDriver>>> drivers() {
    return Stream.of(
        Named.of("refuses a busy channel, aborts on drop", PlainDriver::new),
        Named.of("waits for a busy channel and on drop", Patient::new),
        Named.of("refuses all that it may, and leaks on drop", Strict::new),
        Named.of("calls back, and reports errors", InterruptDriver::new),
        Named.of("checks a channel that a forget has freed", BorrowedChannelDriver::new),
        Named.of("copies byte by byte", IndirectDrivers.Bytewise::new),
        Named.of("copies out of a bounce buffer at the end", IndirectDrivers.Bouncing::new),
        Named.of("starts each part from its handler", IndirectDrivers.InParts::new),
        Named.of("futures", FutureDriver::new),
        Named.of("hands out channels, and only calls back", AllocatingDriver::new),
        Named.of("one route, word size and channel", DeclaredDrivers.SendsOnly::new),
        Named.of("only copies, and has no abort", DeclaredDrivers.CopiesOnly::new),
        Named.of("leaves every duty to its caller", DeclaredDrivers.Raw::new),
        Named.of("is polled, and has a handler", DeclaredDrivers.PolledWithHandler::new),
        Named.of("holds the DMA in reset at first", DeclaredDrivers.StartsInReset::new),
        Named.of("picks its own channels", DeclaredDrivers.PicksChannels::new),
        Named.of("never blocks, and tells its progress", DeclaredDrivers.NeverBlocks::new),
        Named.of("calls back when it has stopped", DeclaredDrivers.CallsBackWhenStopped::new),
        Named.of("runs the caller's code in its polling loop", Idling::new),
        Named.of("raw pointers and compiler fences", Bare::new),
        Named.of("scoped only, staging words on its stack", Staging::new));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("drivers")
  void passes(Function<Board, PlainDriver> driver) {
    List<RuleResult> results =
        new Certifier(JavaSubject.transfer("correct", driver), new Settings(7, TRIES))
            .checkAll(Profile.TRANSFER.rules(), result -> {});

    assertThat(results)
        .filteredOn(result -> result.status() != Status.NOT_APPLICABLE)
        .hasSizeGreaterThan(8)
        .allSatisfy(
            result -> {
              assertThat(result.status()).as("%s", result).isEqualTo(Status.PASS);
              assertThat(result.effort().hazards())
                  .as(result.rule().id())
                  .isGreaterThan(TRIES * 3 / 100);
            });
  }

  private static class Idling extends PlainDriver {
    Idling(Board board) {
      super(board);
    }

    @Override
    public void runScoped(TransferRequest job, Runnable meanwhile) {
      super.runScoped(
          job,
          () -> {
            do {
              meanwhile.run();
            } while (busy(job));
          });
    }
  }

  private static class Patient extends PlainDriver {
    Patient(Board board) {
      super(board);
    }

    @Override
    protected void claim(TransferRequest job) {
      awaitIdle(job);
    }

    @Override
    protected void drop(TransferRequest job) {
      awaitIdle(job);
      free(job);
    }

    @Override
    protected void trigger(TransferRequest job) {
      write(job, Datasheet.TRANS_COUNT, count(job));
      write(job, Datasheet.CTRL_TRIG, control(job));
    }
  }

  private static final class Strict extends PlainDriver {
    Strict(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.OWNED).with(UnequalLengths.REFUSED);
    }

    @Override
    protected void claim(TransferRequest job) {
      boolean unequal = buffers(job).anyMatch(buffer -> buffer.length() != count(job));
      if (unequal || count(job) == 0 || count(job) > 0xFFFF || busy(job)) {
        free(job);
        throw new IllegalArgumentException("refused");
      }
      super.claim(job);
    }

    @Override
    protected void drop(TransferRequest job) {}
  }

  private static final class Bare extends Patient {
    Bare(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.STATIC)
          .with(Fences.COMPILER)
          .with(UnequalLengths.ONE_COUNT)
          .without(Operation.CLOSE);
    }

    @Override
    protected void release() {}

    @Override
    protected void acquire() {}
  }

  private static final class Staging extends PlainDriver {
    private StackFrame frame;

    Staging(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.SCOPED);
    }

    @Override
    public void runScoped(TransferRequest job, Runnable meanwhile) {
      try (StackFrame local = cpu.pushFrame(4)) {
        frame = local;
        super.runScoped(job, meanwhile);
      }
    }

    @Override
    protected int readAddress(TransferRequest job) {
      if (job.source() instanceof Memory source && count(job) == 1 && job.wordSize() == 4) {
        cpu.store32(frame.address(), cpu.load32(source.address()));
        return frame.address();
      }
      return job.source().address();
    }
  }
}

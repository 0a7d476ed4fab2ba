package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AHB_ERROR;
import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.CHANNELS;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferRequest;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Defects of drivers that declare more than start and wait, or that should have. */
class DeclaredDefectsTest implements DefectChecks {
  static Stream<Defect> races() {
    return Stream.of(
        defect(
            "the handler keeps one channel's error for the next",
            LeaksStatus::new,
            "met no bus error",
            Rule.XFER_17),
        defect(
            "the error that wait tells is that of any channel served with it",
            LeaksIntoWait::new,
            "wait threw",
            Rule.XFER_17));
  }

  static Stream<Defect> defects() {
    return Stream.concat(
        races(),
        Stream.of(
            defect(
                "it only sends",
                board -> new Refuses(board, it -> it.destination() instanceof Memory),
                "declare its routes as \\[memory-to-peripheral] [^,]*,[^,]*$",
                Rule.XFER_1),
            defect(
                "it moves bytes, on the upper channels",
                board -> new Refuses(board, it -> it.wordSize() > 1 || it.channel() < 10),
                "word sizes as \\[1] .* channels as \\[10, 11] ",
                Rule.XFER_1),
            defect(
                "it has a count of 10 bits",
                board ->
                    new Refuses(
                        board,
                        it -> PlainDriver.buffers(it).allMatch(side -> side.length() > 1023)),
                "declare its lengths as 1 to 1023 words",
                Rule.XFER_1),
            defect(
                "a channel is given up with its flag set",
                ReleasesFlag::new,
                "given up, but its flag is set$",
                Rule.XFER_18),
            defect(
                "a channel is given up unmasked",
                ReleasesUnmasked::new,
                "given up, but its interrupt is enabled$",
                Rule.XFER_18),
            defect(
                "a channel is handed out twice", ClaimsTwice::new, "claimed already", Rule.XFER_13),
            defect(
                "errors are cleared through a trigger",
                RestartsAfterError::new,
                "started again",
                Rule.XFER_16),
            defect(
                "a stop waits for an interrupt that a stalled channel never raises",
                StopIsNeverSignalled::new,
                "never signalled",
                Rule.XFER_7),
            defect("a stop is told as a success", StopIsASuccess::new, "cut short", Rule.XFER_8),
            defect("a stop is told twice", StopIsToldTwice::new, "delivered twice", Rule.XFER_17),
            defect(
                "a channel is picked again before its abort is over",
                PicksTooSoon::new,
                "after abort",
                Rule.XFER_7),
            defect(
                "a late stop trusts CHAN_ABORT",
                StopIsOverEarly::new,
                "the DMA (read|wrote) .* after",
                Rule.XFER_7),
            defect(
                "progress counts the word that is under way",
                CountsAhead::new,
                "^it reported",
                Rule.XFER_20),
            defect(
                "progress after an abort comes from the zeroed count",
                CountsAfterAbort::new,
                "after an abort",
                Rule.XFER_20)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("races")
  void twoChannelsThatEndTogetherAreFoundByTheSweepAlone(Defect defect) {
    RuleResult result = new Certifier(defect.subject(), new Settings(1, 1)).check(defect.rule());

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.counterexample().scenario().schedule()).isEqualTo(Schedule.FASTEST);
  }

  private static final class Refuses extends PlainDriver {
    private final Predicate<TransferRequest> refused;

    Refuses(Board board, Predicate<TransferRequest> refused) {
      super(board);
      this.refused = refused;
    }

    @Override
    protected void checkWords(TransferRequest job) {
      super.checkWords(job);
      if (refused.test(job)) {
        throw new IllegalArgumentException("not supported");
      }
    }
  }

  private static final class LeaksStatus extends AllocatingDriver {
    private boolean failed;

    LeaksStatus(Board board) {
      super(board);
    }

    @Override
    protected void handleInterrupt() {
      failed = false;
      super.handleInterrupt();
      failed = false;
    }

    @Override
    protected boolean hasFailed(TransferRequest job) {
      boolean own = super.hasFailed(job);
      failed |= own;
      return failed;
    }
  }

  private static final class LeaksIntoWait extends InterruptDriver {
    private final boolean[] failed = new boolean[CHANNELS];
    private boolean seen;

    LeaksIntoWait(Board board) {
      super(board);
    }

    @Override
    protected void handleInterrupt() {
      super.handleInterrupt();
      seen = false;
    }

    @Override
    protected void deliver(int channel) {
      seen |= running[channel] != null && (read(running[channel], AL1_CTRL) & AHB_ERROR) != 0;
      failed[channel] = seen;
      super.deliver(channel);
    }

    @Override
    protected void finish(TransferRequest job) {
      super.finish(job);
      if (failed[job.channel()]) {
        throw new IllegalStateException("bus error");
      }
    }
  }

  private static final class ReleasesFlag extends PlainDriver {

    ReleasesFlag(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().offering(Feature.RELEASE);
    }

    @Override
    protected void acknowledge(TransferRequest job) {}

    @Override
    public void release(int channel) {}
  }

  private static final class ReleasesUnmasked extends AllocatingDriver {

    ReleasesUnmasked(Board board) {
      super(board);
    }

    @Override
    public void release(int channel) {
      allocated.clear(channel);
    }
  }

  private static final class ClaimsTwice extends AllocatingDriver {

    ClaimsTwice(Board board) {
      super(board);
    }

    @Override
    public void release(int channel) {
      super.release(channel);
      allocated.clear();
    }
  }

  private static final class RestartsAfterError extends AllocatingDriver {

    RestartsAfterError(Board board) {
      super(board);
    }

    @Override
    protected boolean hasFailed(TransferRequest job) {
      int control = read(job, AL1_CTRL);
      if ((control & AHB_ERROR) != 0) {
        write(job, CTRL_TRIG, control);
      }
      return (control & AHB_ERROR) != 0;
    }
  }

  private static final class StopIsNeverSignalled extends DeclaredDrivers.CallsBackWhenStopped {

    private final TransferRequest[] stopped = new TransferRequest[CHANNELS];

    StopIsNeverSignalled(Board board) {
      super(board);
    }

    @Override
    protected void askToStop(TransferRequest job) {
      stopped[job.channel()] = job;
      cpu.store32(CHAN_ABORT, 1 << job.channel());
    }

    @Override
    protected boolean hasFailed(TransferRequest job) {
      return super.hasFailed(job) || stopped[job.channel()] == job;
    }
  }

  private static final class StopIsOverEarly extends DeclaredDrivers.NeverBlocks {

    StopIsOverEarly(Board board) {
      super(board);
    }

    @Override
    protected boolean isOver(TransferRequest job, boolean wasStopped) {
      return wasStopped ? cpu.load32(CHAN_ABORT) == 0 : done(job);
    }
  }

  private static final class CountsAhead extends DeclaredDrivers.NeverBlocks {

    CountsAhead(Board board) {
      super(board);
    }

    @Override
    protected long landed(TransferRequest job) {
      return Math.min(count(job), super.landed(job) + 1);
    }
  }

  private static final class CountsAfterAbort extends DeclaredDrivers.NeverBlocks {

    CountsAfterAbort(Board board) {
      super(board);
    }

    @Override
    protected long landedAtStop(TransferRequest job) {
      return landed(job);
    }
  }

  private static final class StopIsASuccess extends DeclaredDrivers.CallsBackWhenStopped {
    StopIsASuccess(Board board) {
      super(board);
    }

    @Override
    protected void askToStop(TransferRequest job) {
      boolean masked = cpu.maskInterrupts();
      boolean running = busy(job);
      stop(job);
      cpu.restoreInterrupts(masked);
      if (running) {
        job.signal();
      } else {
        job.signalFailure();
      }
    }
  }

  private static final class StopIsToldTwice extends DeclaredDrivers.CallsBackWhenStopped {
    StopIsToldTwice(Board board) {
      super(board);
    }

    @Override
    protected void askToStop(TransferRequest job) {
      super.askToStop(job);
      job.signalFailure();
    }
  }

  private static final class PicksTooSoon extends DeclaredDrivers.PicksChannels {
    PicksTooSoon(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      running[job.channel()] = null;
      cpu.store32(CHAN_ABORT, 1 << job.channel());
      cpu.load32(CHAN_ABORT);
    }

    @Override
    protected void drop(TransferRequest job) {
      super.stop(job);
    }
  }
}

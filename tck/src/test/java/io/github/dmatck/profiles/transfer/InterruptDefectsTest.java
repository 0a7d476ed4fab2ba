package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.INTR;
import static io.github.dmatck.Datasheet.INTS0;
import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.spi.TransferRequest;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InterruptDefectsTest implements DefectChecks {
  static Stream<Defect> windows() {
    return Stream.of(
        defect("abort looks like a completion", AbortsUnmasked::new, "cut short", Rule.XFER_8),
        defect(
            "a flag is cleared although it was read as unset",
            ClearsUnsetFlags::new,
            "never signalled",
            Rule.XFER_17),
        defect(
            "the waker is registered after the check",
            RegistersLate::new,
            "never woke",
            Rule.XFER_17),
        defect(
            "waiting checks, then sleeps",
            SleepsAfterChecking::new,
            "wait did not return",
            Rule.XFER_6));
  }

  static Stream<Defect> defects() {
    return Stream.concat(
        windows(),
        Stream.of(
            defect(
                "only channel 0 wakes its task", WakesChannelZero::new, "never woke", Rule.XFER_17),
            defect(
                "each interrupt signals twice", SignalsTwice::new, "delivered twice", Rule.XFER_17),
            defect(
                "an empty transfer is never signalled",
                ForgetsEmpty::new,
                "never signalled",
                Rule.XFER_12),
            defect(
                "the handler clears every flag",
                ClearsAll::new,
                "cleared the pending",
                Rule.XFER_13),
            defect(
                "the handler acknowledges through an alias",
                AcknowledgesByAlias::new,
                "never signalled",
                Rule.XFER_17),
            defect(
                "abort goes through an alias and does not wait",
                AbortsByAlias::new,
                "after abort",
                Rule.XFER_7),
            defect(
                "no one clears the flag of a dropped transfer",
                OrphansFlags::new,
                "repeats for ever",
                Rule.XFER_17),
            defect(
                "a bus error passes for success",
                IgnoresErrors::new,
                "success after a bus error",
                Rule.XFER_16),
            defect(
                "an inherited flag passes for a completion",
                InheritsFlag::new,
                "before it had, .*left its flag",
                Rule.XFER_19),
            defect(
                "an inherited error passes for this transfer's",
                InheritsError::new,
                "left a (read|write) error",
                Rule.XFER_19)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("windows")
  void windowOfOneAccessIsCaughtByTheSweepAlone(Defect defect) {
    RuleResult result = new Certifier(defect.subject(), new Settings(1, 1)).check(defect.rule());

    assertThat(result.status()).isEqualTo(Status.FAIL);
    assertThat(result.effort().hazards()).isOne();
    assertThat(result.counterexample().scenario().schedule()).isEqualTo(Schedule.FASTEST);
    assertThat(result.effort().positions()).isPositive();
  }

  private static final class ClearsUnsetFlags extends InterruptDriver {
    ClearsUnsetFlags(Board board) {
      super(board);
    }

    @Override
    protected void handleInterrupt() {
      for (int channel = 0; channel < running.length; channel++) {
        if (running[channel] != null) {
          boolean set = (cpu.load32(INTS0) & 1 << channel) != 0;
          cpu.store32(INTS0, 1 << channel);
          if (set) {
            deliver(channel);
          }
        }
      }
    }
  }

  private static final class AcknowledgesByAlias extends InterruptDriver {
    AcknowledgesByAlias(Board board) {
      super(board);
    }

    @Override
    protected void handleInterrupt() {
      for (int channel = 0; channel < running.length; channel++) {
        if ((cpu.load32(INTS0) & 1 << channel) != 0) {
          cpu.store32(INTS0 + AtomicAlias.SET, 1 << channel);
          deliver(channel);
        }
      }
    }
  }

  private static final class AbortsByAlias extends PlainDriver {
    AbortsByAlias(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      cpu.store32(CHAN_ABORT + AtomicAlias.SET, 1 << job.channel());
      cpu.load32(CHAN_ABORT);
      cpu.fence();
    }
  }

  private static final class RegistersLate extends FutureDriver {
    RegistersLate(Board board) {
      super(board);
    }

    @Override
    protected boolean done(TransferRequest job) {
      boolean done = !busy(job);
      cpu.fence();
      wakers[job.channel()] = job;
      return done;
    }
  }

  private static final class SleepsAfterChecking extends InterruptDriver {
    SleepsAfterChecking(Board board) {
      super(board);
    }

    @Override
    protected void finish(TransferRequest job) {
      while (busy(job)) {
        cpu.fence();
        cpu.waitForInterrupt();
      }
      super.finish(job);
    }
  }

  private static final class AbortsUnmasked extends InterruptDriver {
    AbortsUnmasked(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      cpu.store32(CHAN_ABORT, 1 << job.channel());
      awaitIdle(job);
    }
  }

  private static final class WakesChannelZero extends FutureDriver {
    WakesChannelZero(Board board) {
      super(board);
    }

    @Override
    protected void deliver(int channel) {
      super.deliver(0);
    }
  }

  private static final class SignalsTwice extends InterruptDriver {
    SignalsTwice(Board board) {
      super(board);
    }

    @Override
    protected void deliver(int channel) {
      super.deliver(channel);
      super.deliver(channel);
    }
  }

  private static final class ForgetsEmpty extends InterruptDriver {
    ForgetsEmpty(Board board) {
      super(board);
    }

    @Override
    protected void deliver(int channel) {
      if (count(running[channel]) != 0) {
        super.deliver(channel);
      }
    }
  }

  private static final class ClearsAll extends InterruptDriver {
    ClearsAll(Board board) {
      super(board);
    }

    @Override
    protected void handleInterrupt() {
      super.handleInterrupt();
      cpu.store32(INTR, 0xFFF);
    }
  }

  /** Its drop waits for the end, which the handler then no longer serves. */
  private static final class OrphansFlags extends InterruptDriver {
    private int orphans;

    OrphansFlags(Board board) {
      super(board);
    }

    @Override
    protected void drop(TransferRequest job) {
      orphans |= 1 << job.channel();
      awaitIdle(job);
    }

    @Override
    protected void handleInterrupt() {
      if ((cpu.load32(INTS0) & orphans) == 0) {
        super.handleInterrupt();
      }
    }
  }

  private static final class IgnoresErrors extends InterruptDriver {
    IgnoresErrors(Board board) {
      super(board);
    }

    @Override
    protected void finish(TransferRequest job) {
      awaitIdle(job);
      write(job, AL1_CTRL, read(job, AL1_CTRL));
    }
  }

  private static final class InheritsFlag extends InterruptDriver {
    InheritsFlag(Board board) {
      super(board);
    }

    @Override
    protected void takeOver(TransferRequest job) {
      write(job, AL1_CTRL, read(job, AL1_CTRL));
    }
  }

  private static final class InheritsError extends InterruptDriver {
    InheritsError(Board board) {
      super(board);
    }

    @Override
    protected void takeOver(TransferRequest job) {
      acknowledge(job);
    }
  }
}

package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.FIFO_LEVELS;
import static io.github.dmatck.Datasheet.INTR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import java.util.List;
import java.util.stream.Stream;

/** Drivers that end a transfer wrongly. */
final class EndDefects {
  private EndDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "polling peeks at the destination",
            PollingPeeksAtDestination::new,
            "loaded from dst",
            Rule.XFER_3),
        defect(
            "no fence follows the end",
            NoFenceFollowsEnd::new,
            "no fence stands between observing",
            Rule.XFER_5),
        defect(
            "the fence comes before the wait",
            FenceComesBeforeWait::new,
            "no fence stands between observing",
            Rule.XFER_5),
        defect(
            "one word to go counts as done",
            OneWordGoCountsAsDone::new,
            "after the transfer was reported as done",
            Rule.XFER_6),
        defect(
            "the previous transfer's flag counts as done",
            StaleFlagCountsAsDone::new,
            "after the transfer was reported as done",
            Rule.XFER_6),
        defect("done is never reported", DoneNeverReported::new, "never reported", Rule.XFER_6),
        defect("waiting gives up", WaitingGivesUp::new, "after wait returned", Rule.XFER_6),
        defect(
            "only the part that was moved comes back",
            OnlyPartMovedComesBack::new,
            "wait returned .*, not",
            Rule.XFER_6),
        defect(
            "abort trusts CHAN_ABORT",
            AbortTrustsChanAbort::new,
            "after abort returned",
            Rule.XFER_7),
        defect(
            "abort waits for a stalled transfer",
            AbortWaitsStalledTransfer::new,
            "abort did not return",
            Rule.XFER_7),
        defect(
            "drop pauses the channel and waits for idle",
            DropPausesChannelWaitsIdle::new,
            "drop did not return",
            Rule.XFER_9),
        defect(
            "closing leaves the channel running",
            ClosingLeavesChannelRunning::new,
            "was freed",
            Rule.XFER_9),
        defect(
            "closing frees before it stops",
            ClosingFreesBeforeStops::new,
            "was freed",
            Rule.XFER_9),
        defect(
            "short-lived references pass as buffers",
            ShortLivedReferencesPassAsBuffers::new,
            "after the handle was forgotten",
            Rule.XFER_10),
        defect(
            "an exception skips the wait",
            ExceptionSkipsWait::new,
            "after the scoped call ended",
            Rule.XFER_11),
        defect(
            "acknowledging clears every channel",
            AcknowledgingClearsEveryChannel::new,
            "cleared the pending interrupt",
            Rule.XFER_13),
        defect(
            "abort stops every channel",
            AbortStopsEveryChannel::new,
            "aborted channel",
            Rule.XFER_13),
        defect("closing frees twice", ClosingFreesTwice::new, "twice", Rule.XFER_14),
        defect(
            "an aborted channel stays paused", AbortedChannelStaysPaused::new, ".", Rule.XFER_14));
  }

  private static final class PollingPeeksAtDestination extends PlainDriver {
    PollingPeeksAtDestination(Board board) {
      super(board);
    }

    @Override
    protected boolean done(TransferRequest job) {
      if (job.destination() instanceof Memory buffer && count(job) > 0) {
        cpu.load8(buffer.address());
      }
      return super.done(job);
    }
  }

  private static final class NoFenceFollowsEnd extends PlainDriver {
    NoFenceFollowsEnd(Board board) {
      super(board);
    }

    @Override
    protected void acquire() {}
  }

  private static final class FenceComesBeforeWait extends PlainDriver {
    FenceComesBeforeWait(Board board) {
      super(board);
    }

    @Override
    protected void acquire() {}

    @Override
    protected void finish(TransferRequest job) {
      cpu.fence();
      super.finish(job);
    }

    @Override
    protected void stop(TransferRequest job) {
      super.stop(job);
      cpu.fence();
    }
  }

  private static final class OneWordGoCountsAsDone extends PlainDriver {
    OneWordGoCountsAsDone(Board board) {
      super(board);
    }

    @Override
    protected boolean done(TransferRequest job) {
      return read(job, TRANS_COUNT) <= 1;
    }
  }

  private static final class StaleFlagCountsAsDone extends PlainDriver {
    StaleFlagCountsAsDone(Board board) {
      super(board);
    }

    @Override
    protected void acknowledge(TransferRequest job) {}

    @Override
    protected boolean done(TransferRequest job) {
      return count(job) == 0 || (cpu.load32(INTR) & 1 << job.channel()) != 0;
    }
  }

  private static final class DoneNeverReported extends PlainDriver {
    DoneNeverReported(Board board) {
      super(board);
    }

    @Override
    protected boolean done(TransferRequest job) {
      return false;
    }
  }

  private static final class WaitingGivesUp extends PlainDriver {
    WaitingGivesUp(Board board) {
      super(board);
    }

    @Override
    protected void finish(TransferRequest job) {
      for (int polls = 0; polls < 100 && busy(job); polls++) {
        cpu.idle(2);
      }
    }
  }

  private static final class OnlyPartMovedComesBack extends PlainDriver {
    OnlyPartMovedComesBack(Board board) {
      super(board);
    }

    @Override
    protected List<Span> giveBack(TransferRequest job) {
      return super.giveBack(job).stream()
          .map(span -> new Span(span.address(), count(job)))
          .toList();
    }
  }

  private static final class AbortTrustsChanAbort extends PlainDriver {
    AbortTrustsChanAbort(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      cpu.store32(CHAN_ABORT, 1 << job.channel());
      while (cpu.load32(CHAN_ABORT) != 0) {
        cpu.idle(1);
      }
    }

    @Override
    protected void drop(TransferRequest job) {
      super.stop(job);
      free(job);
    }
  }

  private static final class AbortWaitsStalledTransfer extends PlainDriver {
    AbortWaitsStalledTransfer(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      awaitIdle(job);
    }
  }

  private static final class DropPausesChannelWaitsIdle extends PlainDriver {
    DropPausesChannelWaitsIdle(Board board) {
      super(board);
    }

    @Override
    protected void drop(TransferRequest job) {
      write(job, AL1_CTRL, control(job) & ~EN);
      awaitIdle(job);
      free(job);
    }
  }

  private static final class ClosingLeavesChannelRunning extends PlainDriver {
    ClosingLeavesChannelRunning(Board board) {
      super(board);
    }

    @Override
    protected void drop(TransferRequest job) {
      free(job);
    }
  }

  private static final class ClosingFreesBeforeStops extends PlainDriver {
    ClosingFreesBeforeStops(Board board) {
      super(board);
    }

    @Override
    protected void drop(TransferRequest job) {
      free(job);
      stop(job);
    }
  }

  private static final class ShortLivedReferencesPassAsBuffers extends PlainDriver {
    ShortLivedReferencesPassAsBuffers(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.BORROWED);
    }
  }

  private static final class ExceptionSkipsWait extends PlainDriver {
    ExceptionSkipsWait(Board board) {
      super(board);
    }

    @Override
    public void runScoped(TransferRequest job, Runnable meanwhile) {
      TransferHandle handle = start(job);
      meanwhile.run();
      handle.await();
    }
  }

  private static final class AcknowledgingClearsEveryChannel extends PlainDriver {
    AcknowledgingClearsEveryChannel(Board board) {
      super(board);
    }

    @Override
    protected void acknowledge(TransferRequest job) {
      cpu.store32(INTR, cpu.load32(INTR));
    }
  }

  private static final class AbortStopsEveryChannel extends PlainDriver {
    AbortStopsEveryChannel(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      cpu.store32(CHAN_ABORT, 0xFFF);
      awaitIdle(job);
    }
  }

  private static final class ClosingFreesTwice extends PlainDriver {
    ClosingFreesTwice(Board board) {
      super(board);
    }

    @Override
    protected void drop(TransferRequest job) {
      super.drop(job);
      free(job);
    }
  }

  private static final class AbortedChannelStaysPaused extends PlainDriver {
    AbortedChannelStaysPaused(Board board) {
      super(board);
    }

    @Override
    protected void stop(TransferRequest job) {
      write(job, AL1_CTRL, control(job) & ~EN);
      while (cpu.load32(FIFO_LEVELS) != 0) {
        cpu.idle(2);
      }
    }
  }
}

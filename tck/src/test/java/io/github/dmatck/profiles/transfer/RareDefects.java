package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;

import io.github.dmatck.Datasheet;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import java.util.stream.Stream;

/** Drivers that go wrong only for some lengths, channels or histories. */
final class RareDefects {
  private RareDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "waiting looks at 10 bits of the count",
            CountReadIn10Bits::new,
            "after wait returned",
            Rule.XFER_6),
        defect(
            "sending is over when one word is left",
            LastWordNotAwaited::new,
            "after wait returned",
            Rule.XFER_6),
        defect(
            "a used channel is left running when halfwords are scoped and the caller throws",
            GuardSkippedOnUsedChannel::new,
            "after the scoped call ended",
            Rule.XFER_11),
        defect(
            "two channels share a bounce buffer",
            BounceBufferShared::new,
            "is 0x.*, not 0x",
            Rule.XFER_1),
        defect(
            "waiting sleeps on an interrupt that the last channel never gets",
            SleepsOnQuietChannel::new,
            "although the transfer had completed|never signalled",
            Rule.XFER_17));
  }

  private static final class CountReadIn10Bits extends PlainDriver {
    CountReadIn10Bits(Board board) {
      super(board);
    }

    @Override
    protected void finish(TransferRequest job) {
      while ((read(job, TRANS_COUNT) & 0x3FF) != 0) {
        cpu.idle(2);
      }
    }
  }

  private static final class LastWordNotAwaited extends PlainDriver {
    LastWordNotAwaited(Board board) {
      super(board);
    }

    @Override
    protected void finish(TransferRequest job) {
      int left = job.destination() instanceof Memory ? 0 : 1;
      while (read(job, TRANS_COUNT) > left) {
        cpu.idle(2);
      }
    }
  }

  private static final class BounceBufferShared extends PlainDriver {
    private static final int ROOM = 32;

    private final int bounce;

    BounceBufferShared(Board board) {
      super(board);
      bounce = board.allocateStatic(Datasheet.CHANNELS * ROOM);
    }

    @Override
    protected int readAddress(TransferRequest job) {
      int from = job.source().address();
      int bytes = count(job) * job.wordSize();
      if (!(job.source() instanceof Memory) || bytes > ROOM) {
        return from;
      }
      int to = bounce + job.channel() / 2 * ROOM;
      for (int at = 0; at < bytes; at++) {
        cpu.store8(to + at, cpu.load8(from + at));
      }
      release();
      return to;
    }
  }

  private static final class SleepsOnQuietChannel extends InterruptDriver {
    SleepsOnQuietChannel(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.OWNED).with(Completion.CALLBACK);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job)
          | (job.channel() == Datasheet.CHANNELS - 1 ? Datasheet.IRQ_QUIET : 0);
    }

    @Override
    protected void deliver(int channel) {
      super.deliver(channel);
      running[channel] = null;
    }

    @Override
    protected void finish(TransferRequest job) {
      while (running[job.channel()] == job) {
        cpu.idle(64);
      }
    }
  }

  private static final class GuardSkippedOnUsedChannel extends PlainDriver {
    private final boolean[] used = new boolean[Datasheet.CHANNELS];

    GuardSkippedOnUsedChannel(Board board) {
      super(board);
    }

    @Override
    protected void acknowledge(TransferRequest job) {
      super.acknowledge(job);
      used[job.channel()] = true;
    }

    @Override
    protected void claim(TransferRequest job) {
      if (busy(job)) {
        throw new IllegalStateException("the channel is busy");
      }
    }

    @Override
    public void runScoped(TransferRequest job, Runnable meanwhile) {
      if (used[job.channel()] && job.wordSize() == 2) {
        TransferHandle handle = start(job);
        meanwhile.run();
        handle.await();
      } else {
        super.runScoped(job, meanwhile);
      }
    }
  }
}

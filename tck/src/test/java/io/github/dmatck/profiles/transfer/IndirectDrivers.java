package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.DATA_SIZE_SHIFT;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.Completion;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferRequest;
import java.util.List;

/** Correct drivers whose transfer is not one sequence of the words that were asked for. */
final class IndirectDrivers {
  private IndirectDrivers() {}

  /** Copies between buffers a byte at a time. */
  static final class Bytewise extends PlainDriver {
    Bytewise(Board board) {
      super(board);
    }

    @Override
    protected int count(TransferRequest job) {
      return super.count(job) * (isCopy(job) ? job.wordSize() : 1);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job) & ~(isCopy(job) ? 3 << DATA_SIZE_SHIFT : 0);
    }

    private static boolean isCopy(TransferRequest job) {
      return buffers(job).count() == 2;
    }
  }

  /** Receives a few bytes in its statics, and copies them out as it gives the destination back. */
  static final class Bouncing extends PlainDriver {
    private static final int ROOM = 8;

    private final int bounce;

    Bouncing(Board board) {
      super(board);
      bounce = board.allocateStatic(Datasheet.CHANNELS * ROOM);
    }

    @Override
    protected void trigger(TransferRequest job) {
      if (bounces(job)) {
        write(job, WRITE_ADDR, bounce + job.channel() * ROOM);
      }
      super.trigger(job);
    }

    @Override
    protected List<Span> giveBack(TransferRequest job) {
      List<Span> buffers = super.giveBack(job);
      for (int at = 0; bounces(job) && at < count(job) * job.wordSize(); at++) {
        cpu.store8(job.destination().address() + at, cpu.load8(bounce + job.channel() * ROOM + at));
      }
      return buffers;
    }

    private boolean bounces(TransferRequest job) {
      return job.destination() instanceof Memory && count(job) * job.wordSize() <= ROOM;
    }
  }

  /** Starts each part from its handler, which on a free bus is due again before it returns. */
  static final class InParts extends InterruptDriver {
    private static final int PART = 16;

    private final int[] left = new int[Datasheet.CHANNELS];

    InParts(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.OWNED)
          .with(Completion.CALLBACK)
          .without(Operation.IS_DONE);
    }

    @Override
    protected void trigger(TransferRequest job) {
      left[job.channel()] = count(job);
      if (count(job) != 0) {
        startPart(job);
      }
    }

    @Override
    protected void deliver(int channel) {
      if (left[channel] == 0) {
        super.deliver(channel);
      } else {
        startPart(running[channel]);
        cpu.idle(2 * PART);
      }
    }

    @Override
    protected void finish(TransferRequest job) {
      while (left[job.channel()] != 0) {
        cpu.idle(2);
      }
      super.finish(job);
    }

    private void startPart(TransferRequest job) {
      int words = Math.min(PART, left[job.channel()]);
      left[job.channel()] -= words;
      write(job, TRANS_COUNT, words);
      write(job, CTRL_TRIG, control(job));
    }
  }
}

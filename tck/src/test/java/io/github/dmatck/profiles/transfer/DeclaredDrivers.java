package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.CHANNELS;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.INTS0;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.arm.SystemControl;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.CallerDuty;
import io.github.dmatck.spi.TransferDeclaration.Feature;
import io.github.dmatck.spi.TransferDeclaration.Operation;
import io.github.dmatck.spi.TransferDeclaration.Route;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import java.util.List;

/** Correct drivers that are not shaped like the reference, and say so. */
final class DeclaredDrivers {
  private DeclaredDrivers() {}

  /** For an LED strip, say. It fails the test if it is asked for anything else. */
  static class SendsOnly extends InterruptDriver {
    SendsOnly(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration()
          .withRoutes(Route.MEMORY_TO_PERIPHERAL)
          .withWordSizes(4)
          .withChannels(3)
          .withLengths(3, 200);
    }

    @Override
    protected void launch(TransferRequest job) {
      boolean length = count(job) == 0 || (count(job) >= 3 && count(job) <= 200);
      if (job.destination() instanceof Memory
          || job.wordSize() != 4
          || job.channel() != 3
          || !length) {
        throw new AssertionError("it was asked for what it does not declare");
      }
      super.launch(job);
    }
  }

  /** Its drop waits, so nothing can cut a transfer short. */
  static class CopiesOnly extends InterruptDriver {
    CopiesOnly(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().withRoutes(Route.MEMORY_TO_MEMORY).without(Operation.ABORT);
    }

    @Override
    protected void drop(TransferRequest job) {
      awaitIdle(job);
    }
  }

  /** It is polled, but its first start enables a handler that clears whatever flag shows. */
  static class PolledWithHandler extends PlainDriver {
    PolledWithHandler(Board board) {
      super(board);
      board.setInterruptHandler(11, () -> cpu.store32(INTS0, cpu.load32(INTS0)));
    }

    @Override
    protected void launch(TransferRequest job) {
      cpu.store32(SystemControl.ISER, 1 << 11);
      super.launch(job);
    }
  }

  /** The DMA is in reset until its first claim. */
  static class StartsInReset extends AllocatingDriver {
    StartsInReset(Board board) {
      super(board);
      cpu.store32(Datasheet.RESETS + AtomicAlias.SET, Datasheet.RESET_DMA);
    }

    @Override
    public int claim(int wanted) {
      cpu.store32(Datasheet.RESETS + AtomicAlias.CLEAR, Datasheet.RESET_DMA);
      cpu.load32(Datasheet.RESETS + 8);
      return super.claim(wanted);
    }
  }

  /** It checks nothing. */
  static class Raw extends PlainDriver {
    Raw(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.STATIC)
          .leavingToCaller(
              CallerDuty.IDLE_CHANNEL, CallerDuty.ALIGNMENT, CallerDuty.COUNT_ABOVE_ZERO);
    }

    @Override
    protected void checkWords(TransferRequest job) {}

    @Override
    protected void claim(TransferRequest job) {}

    @Override
    protected int count(TransferRequest job) {
      return Math.max(1, super.count(job));
    }
  }

  /** It takes the highest channel that is free. */
  static class PicksChannels extends InterruptDriver {
    PicksChannels(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().offering(Feature.OWN_CHANNELS).withChannels(8, 9, 10, 11);
    }

    @Override
    public TransferHandle start(TransferRequest job) {
      int channel = CHANNELS - 1;
      while (claimed[channel]) {
        channel--;
      }
      return super.start(new OnChannel(job, channel));
    }
  }

  private record OnChannel(TransferRequest job, int channel) implements TransferRequest {
    @Override
    public int wordSize() {
      return job.wordSize();
    }

    @Override
    public Ownership ownership() {
      return job.ownership();
    }

    @Override
    public Endpoint source() {
      return job.source();
    }

    @Override
    public Endpoint destination() {
      return job.destination();
    }

    @Override
    public void signal() {
      job.signal();
    }
  }

  /** Nothing in it blocks: it is polled, also for the end of a stop. */
  static class NeverBlocks extends PlainDriver {
    private int stopped;

    NeverBlocks(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return TransferDeclaration.holding(Ownership.STATIC)
          .without(Operation.CLOSE)
          .offering(Feature.NO_WAIT)
          .offering(Feature.LATE_STOP)
          .offering(Feature.PROGRESS);
    }

    @Override
    public TransferHandle start(TransferRequest job) {
      TransferHandle handle = super.start(job);
      stopped &= ~(1 << job.channel());
      return new TransferHandle() {
        @Override
        public boolean isDone() {
          return isOver(job, (stopped >> job.channel() & 1) != 0);
        }

        @Override
        public List<Span> await() {
          return handle.await();
        }

        @Override
        public List<Span> abort() {
          stopped |= 1 << job.channel();
          cpu.store32(CHAN_ABORT, 1 << job.channel());
          return List.of();
        }

        @Override
        public long progress() {
          return (stopped >> job.channel() & 1) != 0 ? landedAtStop(job) : landed(job);
        }
      };
    }

    @Override
    protected void finish(TransferRequest job) {}

    protected boolean isOver(TransferRequest job, boolean wasStopped) {
      return done(job);
    }

    protected long landed(TransferRequest job) {
      return count(job) - read(job, TRANS_COUNT);
    }

    protected long landedAtStop(TransferRequest job) {
      int bytes =
          job.source() instanceof Memory
              ? read(job, READ_ADDR) - job.source().address()
              : read(job, WRITE_ADDR) - job.destination().address();
      return bytes / job.wordSize();
    }
  }

  /** Its callback tells of the end of a stop too. */
  static class CallsBackWhenStopped extends AllocatingDriver {
    CallsBackWhenStopped(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().offering(Feature.LATE_STOP).without(Operation.CLOSE);
    }

    @Override
    public TransferHandle start(TransferRequest job) {
      TransferHandle handle = super.start(job);
      return new TransferHandle() {
        @Override
        public List<Span> await() {
          return handle.await();
        }

        @Override
        public List<Span> abort() {
          askToStop(job);
          return List.of();
        }
      };
    }

    protected void askToStop(TransferRequest job) {
      stop(job);
      job.signalFailure();
    }
  }
}

package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.AL1_CTRL;
import static io.github.dmatck.Datasheet.AL1_TRANS_COUNT_TRIG;
import static io.github.dmatck.Datasheet.BSWAP;
import static io.github.dmatck.Datasheet.CHAIN_TO;
import static io.github.dmatck.Datasheet.CHAIN_TO_SHIFT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.EN;
import static io.github.dmatck.Datasheet.INTE0;
import static io.github.dmatck.Datasheet.INTR;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.TREQ_SEL;
import static io.github.dmatck.Datasheet.WRITE_ADDR;
import static io.github.dmatck.profiles.transfer.TransferDefectsTest.defect;

import io.github.dmatck.Datasheet;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.StackFrame;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferDeclaration.UnequalLengths;
import io.github.dmatck.spi.TransferRequest;
import java.util.stream.Stream;

/** Drivers that start a transfer wrongly. */
final class StartDefects {
  private StartDefects() {}

  static Stream<Defect> all() {
    return Stream.of(
        defect(
            "the length is cut to 16 bits",
            LengthCut16Bits::new,
            "is 0x.*, not 0x|moved",
            Rule.XFER_1),
        defect(
            "halfwords are byte-swapped",
            HalfwordsByteSwapped::new,
            "is 0x.*, not 0x",
            Rule.XFER_1),
        defect(
            "an address is written only if it has changed",
            AddressesAreCached::new,
            "outside",
            Rule.XFER_2),
        defect("a port is not paced", PortNotPaced::new, "outran", Rule.XFER_1),
        defect(
            "unequal lengths are declared refused, and accepted",
            UnequalLengthsDeclaredRefusedAccepted::new,
            "accepted unequal",
            Rule.XFER_1),
        defect(
            "bytes are written to a count of words",
            BytesWrittenCountOfWords::new,
            "outside",
            Rule.XFER_2),
        defect(
            "a short source is staged in a local variable",
            ShortSourceStagedInLocalVariable::new,
            "stack frame that had ended",
            Rule.XFER_2),
        defect(
            "the filler word is a local variable",
            FillerWordLocalVariable::new,
            "stack frame that had ended",
            Rule.XFER_2),
        defect(
            "the destination is cleared after the trigger",
            DestinationClearedAfterTrigger::new,
            "stored to dst",
            Rule.XFER_3),
        defect(
            "the only fence comes after the trigger",
            OnlyFenceComesAfterTrigger::new,
            "no fence stands between the last store",
            Rule.XFER_4),
        defect(
            "a store follows the fence",
            StoreFollowsFence::new,
            "no fence stands between the last store",
            Rule.XFER_4),
        defect(
            "an empty transfer waits for an interrupt that never comes",
            EmptyTransferWaitsInterruptNeverComes::new,
            "did not return",
            Rule.XFER_12),
        defect(
            "an empty transfer moves one word",
            EmptyTransferMovesOneWord::new,
            "the DMA (read|wrote)",
            Rule.XFER_12),
        defect("CHAIN_TO is left at 0", ChainLeftAt0::new, "through CHAIN_TO", Rule.XFER_13),
        defect(
            "starting overwrites the interrupt mask",
            StartingOverwritesInterruptMask::new,
            "interrupt enable",
            Rule.XFER_13),
        defect(
            "a second start reprograms a busy channel",
            SecondStartReprogramsBusyChannel::new,
            ".",
            Rule.XFER_14),
        defect(
            "a refusal comes after the registers were written",
            RefusalComesAfterRegistersWritten::new,
            "had already written",
            Rule.XFER_14),
        defect("alignment is not checked", AlignmentNotChecked::new, "cannot move", Rule.XFER_15));
  }

  private static final class LengthCut16Bits extends PlainDriver {
    LengthCut16Bits(Board board) {
      super(board);
    }

    @Override
    protected int count(TransferRequest job) {
      return super.count(job) & 0xFFFF;
    }
  }

  private static final class HalfwordsByteSwapped extends PlainDriver {
    HalfwordsByteSwapped(Board board) {
      super(board);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job) | (job.wordSize() == 2 ? BSWAP : 0);
    }
  }

  private static final class PortNotPaced extends PlainDriver {
    PortNotPaced(Board board) {
      super(board);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job) | TREQ_SEL;
    }
  }

  private static final class UnequalLengthsDeclaredRefusedAccepted extends PlainDriver {
    UnequalLengthsDeclaredRefusedAccepted(Board board) {
      super(board);
    }

    @Override
    public TransferDeclaration declaration() {
      return super.declaration().with(UnequalLengths.REFUSED);
    }
  }

  private static final class BytesWrittenCountOfWords extends PlainDriver {
    BytesWrittenCountOfWords(Board board) {
      super(board);
    }

    @Override
    protected int count(TransferRequest job) {
      return super.count(job) * job.wordSize();
    }
  }

  private static final class ShortSourceStagedInLocalVariable extends PlainDriver {
    ShortSourceStagedInLocalVariable(Board board) {
      super(board);
    }

    @Override
    protected int readAddress(TransferRequest job) {
      if (!(job.source() instanceof Memory source) || count(job) != 1 || job.wordSize() != 4) {
        return job.source().address();
      }
      try (StackFrame frame = cpu.pushFrame(4)) {
        cpu.store32(frame.address(), cpu.load32(source.address()));
        return frame.address();
      }
    }
  }

  /** Clocks a word out before it reads, and waits for that only once its helper has returned. */
  private static final class FillerWordLocalVariable extends PlainDriver {
    private final int sink;

    FillerWordLocalVariable(Board board) {
      super(board);
      sink = board.allocateStatic(4);
    }

    @Override
    protected void launch(TransferRequest job) {
      if (job.source() instanceof Peripheral && count(job) > 0) {
        sendFiller(job);
        awaitIdle(job);
      }
      super.launch(job);
    }

    private void sendFiller(TransferRequest job) {
      try (StackFrame filler = cpu.pushFrame(4)) {
        release();
        write(job, READ_ADDR, filler.address());
        write(job, WRITE_ADDR, sink);
        write(job, TRANS_COUNT, 1);
        write(job, CTRL_TRIG, EN | job.channel() << CHAIN_TO_SHIFT | TREQ_SEL);
      }
    }
  }

  private static final class DestinationClearedAfterTrigger extends PlainDriver {
    DestinationClearedAfterTrigger(Board board) {
      super(board);
    }

    @Override
    protected void launch(TransferRequest job) {
      super.launch(job);
      if (job.destination() instanceof Memory buffer && count(job) > 1) {
        cpu.store8(buffer.address() + job.wordSize(), 0);
      }
    }
  }

  private static final class OnlyFenceComesAfterTrigger extends PlainDriver {
    OnlyFenceComesAfterTrigger(Board board) {
      super(board);
    }

    @Override
    protected void release() {}

    @Override
    protected void launch(TransferRequest job) {
      super.launch(job);
      cpu.fence();
    }
  }

  private static final class StoreFollowsFence extends PlainDriver {
    StoreFollowsFence(Board board) {
      super(board);
    }

    @Override
    protected void trigger(TransferRequest job) {
      if (job.destination() instanceof Memory buffer && count(job) > 0) {
        cpu.store8(buffer.address(), 0);
      }
      super.trigger(job);
    }
  }

  private static final class EmptyTransferWaitsInterruptNeverComes extends PlainDriver {
    EmptyTransferWaitsInterruptNeverComes(Board board) {
      super(board);
    }

    @Override
    protected void trigger(TransferRequest job) {
      cpu.store32(INTR, 1 << job.channel());
      write(job, AL1_CTRL, control(job));
      write(job, AL1_TRANS_COUNT_TRIG, count(job));
    }

    @Override
    protected void finish(TransferRequest job) {
      while ((cpu.load32(INTR) & 1 << job.channel()) == 0) {
        cpu.idle(50);
      }
    }
  }

  private static final class EmptyTransferMovesOneWord extends PlainDriver {
    EmptyTransferMovesOneWord(Board board) {
      super(board);
    }

    @Override
    protected int count(TransferRequest job) {
      return Math.max(1, super.count(job));
    }
  }

  private static final class ChainLeftAt0 extends PlainDriver {
    ChainLeftAt0(Board board) {
      super(board);
    }

    @Override
    protected int control(TransferRequest job) {
      return super.control(job) & ~CHAIN_TO;
    }
  }

  private static final class StartingOverwritesInterruptMask extends PlainDriver {
    StartingOverwritesInterruptMask(Board board) {
      super(board);
    }

    @Override
    protected void launch(TransferRequest job) {
      cpu.store32(INTE0, 1 << job.channel());
      super.launch(job);
    }
  }

  static final class SecondStartReprogramsBusyChannel extends PlainDriver {
    SecondStartReprogramsBusyChannel(Board board) {
      super(board);
    }

    @Override
    protected void claim(TransferRequest job) {}
  }

  private static final class RefusalComesAfterRegistersWritten extends PlainDriver {
    RefusalComesAfterRegistersWritten(Board board) {
      super(board);
    }

    @Override
    protected void claim(TransferRequest job) {
      write(job, TRANS_COUNT, count(job));
      super.claim(job);
    }
  }

  private static final class AddressesAreCached extends PlainDriver {
    private final int[] written = new int[Datasheet.CHANNELS];

    AddressesAreCached(Board board) {
      super(board);
    }

    @Override
    protected void launch(TransferRequest job) {
      release();
      write(job, READ_ADDR, readAddress(job));
      int address = job.destination().address();
      if (address != written[job.channel()]) {
        written[job.channel()] = address;
        write(job, WRITE_ADDR, address);
      }
      trigger(job);
    }
  }

  private static final class AlignmentNotChecked extends PlainDriver {
    AlignmentNotChecked(Board board) {
      super(board);
    }

    @Override
    protected void checkWords(TransferRequest job) {
      if (job.wordSize() == 3 || job.wordSize() > 4) {
        throw new IllegalArgumentException("no such size");
      }
    }
  }
}

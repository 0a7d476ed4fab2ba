package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.Arrays;

/** Implements the {@code lease} profile's SPI by calling into firmware. */
final class LeaseBridge implements LeaseSubject {
  private static final int RELEASE = 0x30;
  private static final int ACQUIRE = 0x34;
  private static final int SLOTS = 8;
  private static final int OUTCOME_WORDS = 4;

  private final Chip chip;
  private final Guest guest;
  private final LeaseTable table;
  private int buffers;

  LeaseBridge(Chip chip, Guest guest, LeaseTable table) {
    this.chip = chip;
    this.guest = guest;
    this.table = table;
  }

  @Override
  public LeaseDeclaration declaration() {
    return table.declaration;
  }

  /** A buffer has one lease at a time, so it keeps its slot. */
  @Override
  public Lendable adopt(Memory memory) {
    if (buffers == SLOTS) {
      // An Error, because an exception would pass for the subject's refusal.
      throw new AssertionError("a scenario holds more than " + SLOTS + " buffers");
    }
    int slot = buffers++;
    int id = memory.ownership() == Ownership.OWNED ? guest.handOver(memory) : 0;
    return (terms, fence) -> {
      Handle handle = new Handle(slot, memory, id, terms);
      supply(fence);
      handle.call(table.lend);
      return handle;
    };
  }

  private void supply(Fence fence) {
    guest.serve(RELEASE, () -> fence.release(guest.argument(0), guest.argument(1)));
    guest.serve(ACQUIRE, () -> fence.acquire(guest.argument(0), guest.argument(1)));
  }

  private final class Handle implements LeaseHandle {
    private final int[] request;
    private final boolean windowed;

    Handle(int slot, Memory memory, int id, LeaseRequest terms) {
      windowed = terms.windowed();
      request =
          new int[] {
            slot,
            terms.channel(),
            memory.wordSize(),
            TransferTable.bit(memory.ownership()),
            (terms.writable() ? 0 : LeaseTable.READ_ONLY) | (windowed ? LeaseTable.WINDOW : 0),
            memory.address(),
            memory.length(),
            id,
            terms.start(),
            terms.end()
          };
    }

    @Override
    public Span span() {
      return call(table.span).region();
    }

    @Override
    public Taken take(Fence fence) {
      supply(fence);
      return call(table.take);
    }

    @Override
    public Taken guardedTake(Fence fence) {
      supply(fence);
      return call(table.guardedTake);
    }

    /** The text stays in the firmware: only what it touches to make it matters. */
    @Override
    public String print() {
      call(table.print);
      return "";
    }

    @Override
    public void move() {
      if (table.move != 0) {
        call(table.move);
      }
    }

    @Override
    public void close() {
      call(table.close);
    }

    /** Calls a function with the request and an outcome on the stack, and returns the outcome. */
    private Taken call(int function) {
      int outcome = request.length;
      int[] words = Arrays.copyOf(request, outcome + OUTCOME_WORDS);
      guest.exchangeOrRefuse(function, words, outcome);
      Span region = new Span(words[outcome], words[outcome + 1]);
      return new Taken(
          region, windowed ? new Span(words[outcome + 2], words[outcome + 3]) : region);
    }
  }
}

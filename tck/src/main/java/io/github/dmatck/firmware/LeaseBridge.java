package io.github.dmatck.firmware;

import io.github.dmatck.hardware.bus.CpuStack;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;

/** Implements the {@code lease} profile's SPI by calling into firmware. */
final class LeaseBridge implements LeaseSubject {
  private static final int RELEASE = 0x30;
  private static final int ACQUIRE = 0x34;
  private static final int SLOTS = 8;
  private static final int OUTCOME_WORDS = 4;

  private final Rp2040 chip;
  private final Guest guest;
  private final LeaseTable table;
  private int buffers;

  LeaseBridge(Rp2040 chip, Guest guest, LeaseTable table) {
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
    guest.serve(RELEASE, () -> fence.release(chip.core().register(0), chip.core().register(1)));
    guest.serve(ACQUIRE, () -> fence.acquire(chip.core().register(0), chip.core().register(1)));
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
      if (function == 0) {
        throw new AssertionError("the kit called an operation that the firmware does not declare");
      }
      CpuStack stack = chip.stack();
      int top = stack.pointer();
      int words = request.length + OUTCOME_WORDS;
      int base = (top - 4 * words) & ~7;
      int outcome = base + 4 * request.length;
      stack.moveTo(base);
      for (int i = 0; i < words; i++) {
        chip.sram().poke(base + 4 * i, 4, i < request.length ? request[i] : 0);
      }
      int result = guest.call(function, base, outcome);
      stack.moveTo(top);
      if (result == 1) {
        throw new Refusal(guest.said());
      }
      if (result != 0) {
        throw Guest.broken(String.format("a function returned 0x%X, not 0 or 1", result));
      }
      return new Taken(spanAt(outcome), spanAt(windowed ? outcome + 8 : outcome));
    }

    private Span spanAt(int address) {
      return new Span(chip.sram().peek(address, 4), chip.sram().peek(address + 4, 4));
    }
  }
}

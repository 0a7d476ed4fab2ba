package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseHandle;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.LeaseSubject;
import io.github.dmatck.spi.Lendable;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Implements the {@code lease} profile's SPI by calling into firmware. */
final class LeaseBridge implements LeaseSubject {
  private static final int RELEASE = 0x30;
  private static final int ACQUIRE = 0x34;
  private static final int SLOTS = 8;
  private static final int OUTCOME_WORDS = 4;

  // The kinds of lease, in the table and in a request.
  private static final int READ_ONLY = 1;
  private static final int WINDOW = 2;
  private static final int CHECKED_WINDOWS = 4;

  private final Guest guest;
  private final Table table;
  private final LeaseDeclaration declaration;
  private int buffers;

  private LeaseBridge(Guest guest, Table table, LeaseDeclaration declaration) {
    this.declaration = declaration;

    this.guest = guest;
    this.table = table;
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    LeaseDeclaration declaration = declarationOf(table);
    return (chip, guest) -> new LeaseBridge(guest, table, declaration);
  }

  @Override
  public LeaseDeclaration declaration() {
    return declaration;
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
      handle.call(table.get("lend"));
      return handle;
    };
  }

  private static LeaseDeclaration declarationOf(Table table) throws NotAnAdapter {
    List<Ownership> ways = table.some("ownerships", Table.OWNERSHIPS);
    if (ways.isEmpty() || ways.contains(Ownership.BORROWED)) {
      throw new NotAnAdapter(
          "its lease table has ownerships " + table.get("ownerships"),
          "Give a sum of 1 owned, 2 static and 8 scoped");
    }
    LeaseDeclaration declared =
        LeaseDeclaration.holding(ways.get(0), ways.toArray(Ownership[]::new))
            .without(Feature.WORD_ACCESS);
    int kinds = table.known("kinds", READ_ONLY | WINDOW | CHECKED_WINDOWS);
    declared = (kinds & READ_ONLY) != 0 ? declared.with(Feature.READ_ONLY) : declared;
    declared = (kinds & WINDOW) != 0 ? declared.with(Feature.WINDOWS) : declared;
    declared = (kinds & CHECKED_WINDOWS) != 0 ? declared.with(Feature.CHECKED_WINDOWS) : declared;
    declared = table.has("guarded_take") ? declared.with(Feature.GUARDED_TAKE) : declared;
    declared = table.has("print") ? declared : declared.without(Feature.PRINT);
    return table.has("close") ? declared : declared.without(Feature.CLOSE);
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
            Table.bit(Table.OWNERSHIPS, memory.ownership()),
            (terms.writable() ? 0 : READ_ONLY) | (windowed ? WINDOW : 0),
            memory.address(),
            memory.length(),
            id,
            terms.start(),
            terms.end()
          };
    }

    @Override
    public Span span() {
      return call(table.get("span")).region();
    }

    @Override
    public Taken take(Fence fence) {
      supply(fence);
      return call(table.get("take"));
    }

    @Override
    public Taken guardedTake(Fence fence) {
      supply(fence);
      return call(table.get("guarded_take"));
    }

    /** The text stays in the firmware: only what it touches to make it matters. */
    @Override
    public String print() {
      call(table.get("print"));
      return "";
    }

    @Override
    public void move() {
      if (table.has("move")) {
        call(table.get("move"));
      }
    }

    @Override
    public void close() {
      call(table.get("close"));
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

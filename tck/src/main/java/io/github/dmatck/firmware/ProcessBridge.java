package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.ProcessBuffer;
import io.github.dmatck.spi.ProcessDeclaration;
import io.github.dmatck.spi.ProcessDeclaration.Feature;
import io.github.dmatck.spi.ProcessShare;
import io.github.dmatck.spi.ProcessSubject;
import io.github.dmatck.spi.ProcessView;
import io.github.dmatck.spi.SliceRange;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Firmware's {@code process} table as a Java adapter. */
final class ProcessBridge implements ProcessSubject {
  private static final int OCCUPANT = 0x40;
  private static final int VISIT = 0x44;
  private static final int OVERRUN = 16;

  // The table's flags.
  private static final int CHECKED_INDEXES = 1;
  private static final int NESTING = 2;
  private static final int VIEW_ADDRESSES = 4;
  private static final int NON_NULL_VIEWS = 8;
  private static final int READ_ONLY_STORES = 16;

  private final Chip chip;
  private final Guest guest;
  private final Table table;
  private final ProcessDeclaration declaration;
  private final BitSet slotsInUse = new BitSet();
  private final Map<Integer, Integer> occupants = new LinkedHashMap<>();

  /** Takes the arguments of {@code visit}, while the firmware is in an enter. */
  private @Nullable Visitor visitor;

  private interface Visitor {
    int visit(int view, int address, int length);
  }

  private ProcessBridge(Chip chip, Guest guest, Table table, ProcessDeclaration declaration) {
    this.declaration = declaration;

    this.chip = chip;
    this.guest = guest;
    this.table = table;
    guest.answer(OCCUPANT, () -> occupants.getOrDefault(guest.argument(0), 0));
    guest.answer(VISIT, () -> visit(guest.argument(0), guest.argument(1), guest.argument(2)));
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    ProcessDeclaration declaration = declarationOf(table);
    return (chip, guest) -> new ProcessBridge(chip, guest, table, declaration);
  }

  @Override
  public ProcessDeclaration declaration() {
    return declaration;
  }

  @Override
  public ProcessBuffer readOnly(ProcessShare share) {
    return share(false, share);
  }

  @Override
  public ProcessBuffer.Writable readWrite(ProcessShare share) {
    return share(true, share);
  }

  @Override
  public ProcessBuffer defaultReadOnly() {
    return make(table.get("make_default"), false, 0, 0, 0, 0);
  }

  @Override
  public ProcessBuffer.Writable defaultReadWrite() {
    return make(table.get("make_default"), true, 0, 0, 0, 0);
  }

  @Override
  public void occupantChanged(int slot, int identifier) {
    occupants.put(slot, identifier);
    if (table.has("occupant_changed")) {
      new ProcessCalls(guest, 0, 0, slot, identifier, 0, 0).call(table.get("occupant_changed"));
    }
  }

  private static ProcessDeclaration declarationOf(Table table) throws NotAnAdapter {
    if (table.has("copy_to") != table.has("copy_from")) {
      throw NotAnAdapter.malformed("its process table has only one of copy_to and copy_from");
    }
    int flags = table.known("flags", 2 * READ_ONLY_STORES - 1);
    ProcessDeclaration declared = ProcessDeclaration.usual();
    declared = table.has("make_default") ? declared : declared.without(Feature.DEFAULT_INSTANCES);
    declared =
        (flags & CHECKED_INDEXES) != 0 ? declared : declared.without(Feature.CHECKED_INDEXES);
    declared = (flags & NESTING) != 0 ? declared : declared.without(Feature.NESTING);
    declared = table.has("copy_to") ? declared.with(Feature.COPIES) : declared;
    return (flags & NON_NULL_VIEWS) != 0 ? declared.with(Feature.NON_NULL_VIEWS) : declared;
  }

  private Buffer share(boolean writable, ProcessShare share) {
    return make(
        table.get("share"),
        writable,
        share.slot(),
        share.identifier(),
        share.address(),
        share.length());
  }

  private Buffer make(
      int function, boolean writable, int processSlot, int identifier, int address, int length) {
    int slot = slotsInUse.nextClearBit(0);
    ProcessCalls calls =
        new ProcessCalls(guest, slot, writable ? 1 : 0, processSlot, identifier, address, length);
    calls.call(function);
    slotsInUse.set(slot);
    return new Buffer(slot, calls);
  }

  private int visit(int view, int address, int length) {
    Visitor present = visitor;
    if (present == null) {
      throw Guest.broken("it called visit outside enter and mut_enter");
    }
    visitor = null;
    int result = guest.yieldTo(() -> present.visit(view, address, length));
    visitor = present;
    return result;
  }

  private final class Buffer implements ProcessBuffer.Writable {
    private final int slot;
    private final ProcessCalls calls;

    Buffer(int slot, ProcessCalls calls) {
      this.slot = slot;
      this.calls = calls;
    }

    @Override
    public int length() {
      return calls.call(table.get("len"));
    }

    @Override
    public int pointer() {
      return calls.call(table.get("ptr"));
    }

    @Override
    public int mutablePointer() {
      return calls.call(table.get("mut_ptr"));
    }

    @Override
    public OptionalInt enter(ToIntFunction<ProcessView> closure) {
      return run(table.get("enter"), (table.get("flags") & READ_ONLY_STORES) != 0, closure);
    }

    @Override
    public OptionalInt enterMutably(ToIntFunction<ProcessView> closure) {
      return run(table.get("mut_enter"), true, closure);
    }

    @Override
    public void close() {
      if (table.has("close")) {
        calls.call(table.get("close"));
      }
      slotsInUse.clear(slot);
    }

    private OptionalInt run(int function, boolean stores, ToIntFunction<ProcessView> closure) {
      visitor =
          (view, address, length) ->
              closure.applyAsInt(new View(calls, view, address, length, stores));
      OptionalInt answer = calls.callForOutcome(function);
      visitor = null;
      return answer;
    }
  }

  private final class View implements ProcessView {
    private final ProcessCalls calls;
    private final int view;
    private final int address;
    private final int length;
    private final boolean stores;

    View(ProcessCalls calls, int view, int address, int length, boolean stores) {
      this.calls = calls;
      this.view = view;
      this.address = address;
      this.length = length;
      this.stores = stores;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public OptionalInt address() {
      return (table.get("flags") & VIEW_ADDRESSES) != 0
          ? OptionalInt.of(address)
          : OptionalInt.empty();
    }

    @Override
    public int load(int index) {
      return calls.call(table.get("load"), view, index);
    }

    @Override
    public void store(int index, int value) {
      requireStores();
      calls.call(table.get("store"), view, index, value);
    }

    @Override
    public void copyTo(SliceRange range, byte[] destination) {
      copy(table.get("copy_to"), range, destination);
    }

    @Override
    public void copyFrom(SliceRange range, byte[] source) {
      requireStores();
      copy(table.get("copy_from"), range, source);
    }

    private void requireStores() {
      if (!stores) {
        throw new Refusal("the view has no way to store");
      }
    }

    /** Keeps the bytes on the stack, and some room behind them for a copy that runs over. */
    private void copy(int function, SliceRange range, byte[] bytes) {
      int top = chip.stack().pointer();
      int base = (top - bytes.length - OVERRUN) & ~7;
      chip.stack().moveTo(base);
      chip.sram().write(base, bytes);
      int form = Table.bit(GuestSlice.FORMS, range.form());
      try {
        calls.call(function, view, 0, 0, form, range.start(), range.end(), base, bytes.length);
      } catch (Refusal refusal) {
        chip.stack().moveTo(top);
        throw refusal;
      }
      System.arraycopy(chip.sram().read(base, bytes.length), 0, bytes, 0, bytes.length);
      chip.stack().moveTo(top);
    }
  }
}

package io.github.dmatck.firmware;

import io.github.dmatck.firmware.TransferSignals.Listener;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Panic;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Implements the {@code transfer} profile's SPI by calling into firmware. */
final class TransferBridge implements TransferSubject {

  private static final int UNKNOWN = -1;

  private final Chip chip;
  private final Guest guest;
  private final Table table;
  private final TransferDeclaration declaration;
  private final TransferSignals signals;
  private final Slots slots = new Slots();

  private TransferBridge(Chip chip, Guest guest, Table table, TransferDeclaration declaration) {
    this.declaration = declaration;
    this.chip = chip;
    this.guest = guest;
    this.table = table;
    signals = new TransferSignals(chip, guest);
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    TransferDeclaration declaration = TransferTable.declarationOf(table);
    return (chip, guest) -> new TransferBridge(chip, guest, table, declaration);
  }

  @Override
  public TransferDeclaration declaration() {
    return declaration;
  }

  @Override
  public TransferHandle start(TransferRequest request) {
    int slot = slots.take();
    Listener listener = signals.listen(request, slot);
    return new Handle(begin(table.get("start"), request, slot, listener, null), slot, listener);
  }

  @Override
  public void runScoped(TransferRequest request, Runnable meanwhile) {
    CallersCode code = new CallersCode(meanwhile);
    int slot = slots.take();
    Listener listener = signals.listen(request, slot);
    TransferCalls calls;
    try {
      calls = begin(table.get("run_scoped"), request, slot, listener, code);
    } catch (Refusal refusal) {
      code.rethrow();
      throw refusal;
    }
    slots.release(slot);
    listener.ended();
    code.rethrow();
    calls.checkLoads();
  }

  @Override
  public int claim(int wanted) {
    return guest.call(table.get("claim"), wanted, 0);
  }

  @Override
  public void release(int channel) {
    guest.call(table.get("release"), channel, 0);
  }

  private TransferCalls begin(
      int function,
      TransferRequest request,
      int slot,
      Listener listener,
      @Nullable CallersCode code) {
    TransferCalls calls = new TransferCalls(chip, guest, request, slot);
    Edges source =
        (table.get("flags") & TransferTable.STORES_EDGES) != 0
            ? Edges.of(chip.sram(), request.source())
            : null;
    if (source != null) {
      calls.pass(source);
      source.spoil();
    }
    try {
      calls.arguments.callOrRefuse(function, code);
      return calls;
    } catch (Refusal | Panic refusal) {
      listener.refused();
      slots.release(slot);
      if (source != null && !calls.hasFreedSource()) {
        source.restore();
      }
      throw refusal;
    }
  }

  private final class Handle extends TransferEnds {
    private final TransferCalls calls;
    private final int slot;
    private final Listener listener;

    Handle(TransferCalls calls, int slot, Listener listener) {
      super(calls.arguments, table);
      this.listener = listener;
      this.calls = calls;
      this.slot = slot;
    }

    @Override
    public List<Span> await() {
      if (!table.has("wait")) {
        ended();
        return List.of();
      }
      List<Span> returned = super.await();
      calls.checkLoads();
      return returned;
    }

    @Override
    public List<Span> abort() {
      if (!declaration.features().contains(TransferDeclaration.Feature.LATE_STOP)) {
        return super.abort();
      }
      calls.arguments.callOrRefuse(table.get("abort"));
      return List.of();
    }

    @Override
    public long progress() {
      int words = calls.arguments.call(table.get("progress"), UNKNOWN);
      return words == UNKNOWN ? UNKNOWN : Integer.toUnsignedLong(words);
    }

    /** It keeps its slot, since a future that was pinned there must stay. */
    @Override
    public void onForget() {
      if (table.has("on_forget")) {
        calls.arguments.callOrRefuse(table.get("on_forget"));
      }
    }

    @Override
    List<Span> returned() {
      return calls.returned();
    }

    @Override
    void ended() {
      slots.release(slot);
      listener.ended();
    }
  }

  /** Firmware cannot unwind, so an exception of the caller's waits until the call has ended. */
  private static final class CallersCode implements BooleanSupplier {
    private final Runnable code;
    private @Nullable RuntimeException thrown;

    CallersCode(Runnable code) {
      this.code = code;
    }

    @Override
    public boolean getAsBoolean() {
      try {
        code.run();
        return true;
      } catch (RuntimeException e) {
        thrown = e;
        return false;
      }
    }

    void rethrow() {
      if (thrown != null) {
        throw thrown;
      }
    }
  }
}

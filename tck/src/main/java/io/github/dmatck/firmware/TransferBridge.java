package io.github.dmatck.firmware;

import io.github.dmatck.firmware.TransferSignals.Listener;
import io.github.dmatck.hardware.chip.Rp2040;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Panic;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Implements the {@code transfer} profile's SPI by calling into firmware. */
final class TransferBridge implements TransferSubject {
  private static final int SLOTS = 8;

  private final Rp2040 chip;
  private final Guest guest;
  private final TransferTable table;
  private final TransferSignals signals;
  private int takenSlots;

  TransferBridge(Rp2040 chip, Guest guest, TransferTable table) {
    this.chip = chip;
    this.guest = guest;
    this.table = table;
    signals = new TransferSignals(chip, guest);
  }

  @Override
  public TransferDeclaration declaration() {
    return table.declaration;
  }

  @Override
  public TransferHandle start(TransferRequest request) {
    int slot = takeSlot();
    Listener listener = signals.listen(request, slot);
    return new Handle(begin(table.start, request, slot, listener, null), slot, listener);
  }

  @Override
  public void runScoped(TransferRequest request, Runnable meanwhile) {
    CallersCode code = new CallersCode(meanwhile);
    int slot = takeSlot();
    Listener listener = signals.listen(request, slot);
    TransferCalls calls;
    try {
      calls = begin(table.runScoped, request, slot, listener, code);
    } catch (Refusal refusal) {
      code.rethrow();
      throw refusal;
    }
    releaseSlot(slot);
    listener.ended();
    code.rethrow();
    calls.checkLoads();
  }

  private TransferCalls begin(
      int function,
      TransferRequest request,
      int slot,
      Listener listener,
      @Nullable CallersCode code) {
    TransferCalls calls = new TransferCalls(chip, guest, request, slot);
    Edges source = table.storesEdges ? Edges.of(chip.sram(), request.source()) : null;
    if (source != null) {
      calls.pass(source);
      source.spoil();
    }
    try {
      callOrRefuse(calls, function, code);
      return calls;
    } catch (Refusal | Panic refusal) {
      listener.refused();
      releaseSlot(slot);
      if (source != null && !calls.hasFreedSource()) {
        source.restore();
      }
      throw refusal;
    }
  }

  private void callOrRefuse(TransferCalls calls, int function, @Nullable CallersCode code) {
    if (calls.call(function, code)) {
      throw new Refusal(guest.said());
    }
  }

  private int takeSlot() {
    int slot = Integer.numberOfTrailingZeros(~takenSlots);
    if (slot >= SLOTS) {
      // An Error, because an exception would pass for the subject's refusal.
      throw new AssertionError("a scenario holds more than " + SLOTS + " transfers");
    }
    takenSlots |= 1 << slot;
    return slot;
  }

  private void releaseSlot(int slot) {
    takenSlots &= ~(1 << slot);
  }

  /** A forgotten handle keeps its slot, so the firmware never drops what is in it. */
  private final class Handle implements TransferHandle {
    private final TransferCalls calls;
    private final int slot;
    private final Listener listener;

    Handle(TransferCalls calls, int slot, Listener listener) {
      this.listener = listener;
      this.calls = calls;
      this.slot = slot;
    }

    @Override
    public boolean isDone() {
      return calls.call(table.isDone, null);
    }

    @Override
    public List<Span> await() {
      end(table.await);
      calls.checkLoads();
      return calls.returned();
    }

    @Override
    public List<Span> abort() {
      end(table.abort);
      return calls.returned();
    }

    @Override
    public void close() {
      end(table.close);
    }

    private void end(int function) {
      callOrRefuse(calls, function, null);
      releaseSlot(slot);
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

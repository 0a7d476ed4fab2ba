package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Cpu;
import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.sim.Halt;
import io.github.dmatck.spi.TransferRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the request that firmware means when it signals a channel or wakes a slot. */
final class TransferSignals {
  static final int SIGNAL = 0x18;
  static final int WAKE = 0x1C;
  static final int SIGNAL_FAILURE = 0x20;

  private final DmaEngine dma;
  private final Cpu cpu;
  private final Map<Integer, Listener> byChannel = new HashMap<>();
  private final Map<Integer, Listener> bySlot = new HashMap<>();

  TransferSignals(Chip chip, Guest guest) {
    dma = chip.dma();
    cpu = chip.cpu();
    guest.serve(
        SIGNAL,
        () ->
            find(byChannel, guest.argument(0), "signalled channel")
                .signal(TransferRequest::signal));
    guest.serve(
        SIGNAL_FAILURE,
        () ->
            find(byChannel, guest.argument(0), "signalled channel")
                .signal(TransferRequest::signalFailure));
    guest.serve(WAKE, () -> find(bySlot, guest.argument(0), "woke slot").request.signal());
  }

  /** For a profile with no callbacks, whose handler may be that of the transfers too. */
  static void ignore(Guest guest) {
    for (int service : new int[] {SIGNAL, WAKE, SIGNAL_FAILURE}) {
      guest.serve(service, () -> {});
    }
  }

  /** Call it before the firmware starts the request, which may complete before that returns. */
  Listener listen(TransferRequest request, int slot) {
    Listener listener = new Listener(request, byChannel.get(request.channel()));
    byChannel.put(request.channel(), listener);
    bySlot.put(slot, listener);
    return listener;
  }

  private static Listener find(Map<Integer, Listener> listeners, int key, String deed) {
    Listener listener = listeners.get(key);
    if (listener == null) {
      // The number may come from the HAL, as the argument of its callback.
      throw new Halt(
          Halt.Reason.FAULT,
          "it " + deed + " " + Integer.toUnsignedString(key) + ", where nothing was started");
    }
    return listener;
  }

  /** One request, which hears its channel's signals until the channel has another. */
  final class Listener {
    private final TransferRequest request;
    private final @Nullable Listener earlier;
    private final int earlierTriggers;
    private boolean expectsSignal = true;
    private boolean handleGone;

    private Listener(TransferRequest request, @Nullable Listener earlier) {
      this.request = request;
      this.earlier = earlier;
      earlierTriggers = dma.channel(request.channel()).triggers();
    }

    void refused() {
      if (earlier == null) {
        byChannel.remove(request.channel());
      } else {
        byChannel.put(request.channel(), earlier);
      }
    }

    /** A transfer that a drop has leaked runs on, and its interrupt may still come. */
    void ended() {
      int channel = request.channel();
      int flags = dma.interrupts().pending();
      handleGone = true;
      expectsSignal &= dma.isBusy(channel) || (flags & 1 << channel) != 0;
    }

    private boolean takesSignal() {
      return expectsSignal && (!handleGone || cpu.isInHandler());
    }

    /** A HAL that is asked for a busy channel may see the transfer there complete meanwhile. */
    private void signal(Consumer<TransferRequest> how) {
      boolean triggered = dma.channel(request.channel()).triggers() != earlierTriggers;
      if (!triggered && earlier != null && earlier.takesSignal()) {
        earlier.signal(how);
      } else {
        expectsSignal = false;
        how.accept(request);
      }
    }
  }
}

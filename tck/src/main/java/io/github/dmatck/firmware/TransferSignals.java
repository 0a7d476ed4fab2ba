package io.github.dmatck.firmware;

import io.github.dmatck.hardware.cpu.Core;
import io.github.dmatck.spi.TransferRequest;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the request that firmware means when it signals a channel or wakes a slot. */
final class TransferSignals {
  private static final int SIGNAL = 0x18;
  private static final int WAKE = 0x1C;

  private final Map<Integer, Listener> byChannel = new HashMap<>();
  private final Map<Integer, Listener> bySlot = new HashMap<>();

  TransferSignals(Core core, Guest guest) {
    guest.serve(SIGNAL, () -> find(byChannel, core.register(0), "signalled channel").signal());
    guest.serve(WAKE, () -> find(bySlot, core.register(0), "woke slot").request.signal());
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
      throw Guest.broken(
          "it " + deed + " " + Integer.toUnsignedString(key) + ", where nothing was started");
    }
    return listener;
  }

  /** One request, from its start to its end. */
  final class Listener {
    private final TransferRequest request;
    private final @Nullable Listener earlier;
    private boolean ended;

    /** While a start on a taken channel may yet be refused, a signal could be for either. */
    private boolean contested;

    private int withheld;

    private Listener(TransferRequest request, @Nullable Listener earlier) {
      this.request = request;
      this.earlier = earlier;
      contested = earlier != null && !earlier.ended;
    }

    void accepted() {
      contested = false;
      passWithheldTo(this);
    }

    void refused() {
      if (earlier == null) {
        byChannel.remove(request.channel());
      } else {
        byChannel.put(request.channel(), earlier);
        passWithheldTo(earlier);
      }
    }

    /** A signal that comes later still reaches the request, until the channel has another. */
    void ended() {
      ended = true;
    }

    private void signal() {
      if (contested) {
        withheld++;
      } else {
        request.signal();
      }
    }

    private void passWithheldTo(Listener owner) {
      for (; withheld > 0; withheld--) {
        owner.signal();
      }
    }
  }
}

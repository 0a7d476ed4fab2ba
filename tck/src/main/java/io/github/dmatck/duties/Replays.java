package io.github.dmatck.duties;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds back the races on each buffer until it is known how that is sent again. One that the DMA
 * replays by itself is a frame buffer, and drawing into it is ordinary.
 */
final class Replays {
  /** Enough for a buffer for each line of two screens. */
  private static final int MOST_BUFFERS = 2048;

  private static final int MOST_HELD = 32;

  private final Breaches breaches;
  private final Map<Integer, Buffer> buffers = new LinkedHashMap<>();

  /** What has been seen of the transfers that begin at one address. */
  static final class Buffer {
    private long began;
    private boolean replayed;
    private boolean restarted;

    /** The worst for each place at which the CPU raced. */
    private final Map<Integer, Breach> held = new LinkedHashMap<>();

    boolean isReplayed() {
      return replayed;
    }

    boolean isClean() {
      return held.isEmpty();
    }

    void add(Breach breach) {
      if (held.size() < MOST_HELD) {
        held.merge(
            breach.rivalSignature(), breach, (known, other) -> known.isError() ? known : other);
      }
    }
  }

  Replays(Breaches breaches) {
    this.breaches = breaches;
  }

  /**
   * Takes the start of a pass.
   *
   * @param written the last cycle at which the CPU wrote to one of the channels that work together
   * @param triggered the last at which it triggered one of them outside a handler
   */
  Buffer begin(Pass pass, long now, long written, long triggered) {
    int key = keyOf(pass);
    Buffer buffer = buffers.get(key);
    if (buffer == null) {
      if (buffers.size() == MOST_BUFFERS) {
        release(requireNonNull(buffers.remove(buffers.keySet().iterator().next())));
      }
      buffer = new Buffer();
      buffers.put(key, buffer);
    } else if (triggered > buffer.began) {
      release(buffer);
      buffer = new Buffer();
      buffers.put(key, buffer);
    } else {
      buffer.restarted = true;
      buffer.replayed |= written <= buffer.began;
    }
    buffer.began = now;
    return buffer;
  }

  void finish() {
    buffers.values().forEach(this::release);
  }

  /**
   * Reports what is held. A buffer that was replaced can still get a race, from an earlier pass.
   */
  void release(Buffer buffer) {
    for (Breach breach : buffer.replayed ? List.<Breach>of() : buffer.held.values()) {
      breaches.add(
          buffer.restarted && breach.isError()
              ? breach.asWarning("The buffer is sent again and again, so that may be meant.")
              : breach);
    }
    buffer.held.clear();
  }

  boolean isCurrent(Pass pass, Buffer buffer) {
    return buffer.equals(buffers.get(keyOf(pass)));
  }

  private static int keyOf(Pass pass) {
    return pass.writes ? ~pass.base : pass.base;
  }
}

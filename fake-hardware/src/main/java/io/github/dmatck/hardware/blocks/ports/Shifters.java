package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.sim.Clock.NEVER;

import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Clock;
import java.util.function.DoubleSupplier;

/**
 * The timing of a serial port's frames. The first begins a cycle after it can, the rest follow back
 * to back, and one that has begun ends even if the port is disabled.
 */
final class Shifters {
  private static final int TIMEOUT_BITS = 32;
  private static final int NOTHING = -1;

  /** The cycles in one tick of the clock that the dividers count, or 0 if it is stopped. */
  DoubleSupplier cyclesPerTick = () -> 1;

  private final SerialPort port;
  private final Clock clock;
  private final Clock.Alarm alarm;
  private int next = NOTHING;
  private int outgoing;
  private int incoming;
  private long sentAt = NEVER;
  private long receivedAt = NEVER;
  private long timeoutAt = NEVER;
  private long starvedUntil = NEVER;

  Shifters(SerialPort port, Clock clock) {
    this.port = port;
    this.clock = clock;
    alarm = clock.newAlarm(this::run);
  }

  boolean isSending() {
    return sentAt != NEVER || next != NOTHING;
  }

  /** Takes the next frame from the FIFO. It goes out when the present one has. */
  void pull() {
    if (next == NOTHING && canPull()) {
      next = port.tx.remove() & dataMask();
      port.pulled();
      // A UART whose FIFO was turned off may still hold more than its one entry.
      if (port.room() > 0) {
        port.requests.roomRose();
      }
    }
  }

  /** Asks the clock for the next cycle in which something happens, if there is one. */
  void schedule() {
    if (port.rx.isEmpty()) {
      timeoutAt = NEVER;
    }
    if ((canSend() || canReceive()) && hasClock()) {
      alarm.ringBy(clock.now() + 1);
    } else {
      alarm.ringBy(Math.min(Math.min(timeoutAt, starvedUntil), Math.min(sentAt, receivedAt)));
    }
  }

  /** Hands the port a frame that has come in. */
  void deliver(int frame) {
    int overruns = port.overruns();
    port.receive(frame & (dataMask() | port.errorBits()));
    port.farEnd.arrived(frame, port.overruns() != overruns);
    restartTimeout();
  }

  void restartTimeout() {
    timeoutAt = clock.now() + cyclesFor(TIMEOUT_BITS);
  }

  void starveFor(int frames) {
    starvedUntil = clock.now() + cyclesFor(frames * port.frameBits());
  }

  boolean isStarved() {
    return starvedUntil != NEVER;
  }

  void stop() {
    next = NOTHING;
    starvedUntil = NEVER;
    sentAt = NEVER;
    receivedAt = NEVER;
    timeoutAt = NEVER;
  }

  private void run() {
    long now = clock.now();
    starvedUntil = starvedUntil <= now ? NEVER : starvedUntil;
    if (sentAt <= now) {
      sentAt = NEVER;
      port.farEnd.take(outgoing);
      port.frameSent(outgoing);
    }
    if (receivedAt <= now) {
      receivedAt = NEVER;
      deliver(incoming);
    }
    if (timeoutAt <= now) {
      timeoutAt = NEVER;
      port.timedOut();
    }
    if (canSend() && hasClock()) {
      beginSending(now);
    }
    if (canReceive() && hasClock()) {
      incoming = port.farEnd.send();
      receivedAt = now + port.farEnd.gap() + cyclesFor(port.frameBits());
    }
    port.update();
  }

  private void beginSending(long now) {
    pull();
    outgoing = next;
    next = NOTHING;
    sentAt = now + cyclesFor(port.frameBits());
    port.farEnd.beginTaking();
    port.frameBegan(outgoing);
  }

  private boolean canSend() {
    return sentAt == NEVER && (next != NOTHING || canPull());
  }

  private boolean canPull() {
    return !port.tx.isEmpty() && port.transmits() && port.farEnd.canTake();
  }

  private boolean canReceive() {
    return receivedAt == NEVER
        && port.listens()
        && port.farEnd.canSend()
        && !port.farEnd.waitsFor(port.rx.size(), port.depth());
  }

  private boolean hasClock() {
    return !isStopped()
        && (port.farEnd.framePeriod() != FarEnd.BY_DIVIDERS
            || port.bitQuarters() != 0
            || port.observer().chooses(Alternative.ZERO_DIVIDER_RACES));
  }

  boolean isStopped() {
    return cyclesPerTick.getAsDouble() == 0;
  }

  long cyclesFor(int bits) {
    long period = port.farEnd.framePeriod();
    return Math.max(
        1,
        period == FarEnd.BY_DIVIDERS
            ? (long) (bits * port.bitQuarters() * cyclesPerTick.getAsDouble() + 2) / 4
            : bits * period / port.frameBits());
  }

  private int dataMask() {
    return (1 << port.dataBits()) - 1;
  }
}

package io.github.dmatck.hardware.peripherals;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is on the other side of a serial port's pins, as a scenario scripts it. It is outside the
 * chip, so RESETS leaves it alone.
 */
public final class FarEnd {
  /** The allowance that never runs out. */
  static final int UNLIMITED = PacedPort.UNLIMITED;

  /** The frame period that leaves the timing to the port's dividers. */
  static final int BY_DIVIDERS = 0;

  private final Runnable changed;
  private final WordQueue fed = new WordQueue();
  private final WordQueue received = new WordQueue();
  private @Nullable IntUnaryOperator device;
  private int answer;
  private boolean wired;
  private int framePeriod = BY_DIVIDERS;
  private int takeAllowance = UNLIMITED;
  private int sendAllowance = UNLIMITED;

  FarEnd(Runnable changed) {
    this.changed = changed;
  }

  /**
   * Gives it more frames. It answers each SPI frame with one, or with 0 when none is left. It sends
   * them to a UART back to back while the receiver is enabled, whether or not there is room.
   */
  public void feed(int[] frames) {
    for (int frame : frames) {
      fed.add(frame);
    }
    changed.run();
  }

  /** Returns every frame that the port has finished sending, in loopback mode too. */
  public int[] received() {
    return received.everAdded();
  }

  /** Joins the TX pin to the RX pin, or parts them. Fed frames wait while they are joined. */
  public void setWired(boolean wired) {
    this.wired = wired;
    changed.run();
  }

  /** Makes each later frame last so many cycles, or with {@link #BY_DIVIDERS} its real time. */
  public void setFramePeriod(int cycles) {
    if (cycles < 0) {
      throw new IllegalArgumentException("the frame period must not be negative, but is " + cycles);
    }
    framePeriod = cycles;
    changed.run();
  }

  /** Lets only so many more frames begin in each direction. The FIFOs still work in the stall. */
  public void allow(int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("the allowance must not be negative, but is " + frames);
    }
    takeAllowance = frames;
    sendAllowance = frames;
    changed.run();
  }

  /** Hands each frame to a device that answers it, and keeps none. Fed frames wait to be read. */
  void replaceWith(IntUnaryOperator device) {
    this.device = device;
  }

  boolean waitsForTheReader() {
    return device != null;
  }

  boolean isWired() {
    return wired;
  }

  int framePeriod() {
    return framePeriod;
  }

  boolean canTake() {
    return takeAllowance > 0;
  }

  void beginTaking() {
    takeAllowance = PacedPort.spendOne(takeAllowance);
  }

  void take(int frame) {
    if (device == null) {
      received.add(frame);
    } else {
      answer = device.applyAsInt(frame);
    }
  }

  int answer() {
    return fed.size() == 0 ? answer : fed.remove();
  }

  boolean canSend() {
    return !wired && sendAllowance > 0 && fed.size() > 0;
  }

  int send() {
    sendAllowance = PacedPort.spendOne(sendAllowance);
    return fed.remove();
  }

  void reset() {
    fed.clear();
    received.clear();
    wired = false;
    framePeriod = BY_DIVIDERS;
    takeAllowance = UNLIMITED;
    sendAllowance = UNLIMITED;
  }
}

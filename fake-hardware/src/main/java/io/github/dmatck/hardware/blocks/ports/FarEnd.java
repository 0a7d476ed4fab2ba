package io.github.dmatck.hardware.blocks.ports;

import org.jspecify.annotations.Nullable;

/**
 * What is on the other side of a serial port's pins, as a scenario scripts it. It is outside the
 * chip, so RESETS leaves it alone.
 */
public final class FarEnd {
  /** The allowance that never runs out. */
  public static final int UNLIMITED = PacedPort.UNLIMITED;

  /** The frame period that leaves the timing to the port's dividers. */
  static final int BY_DIVIDERS = 0;

  private final Runnable changed;
  private final WordQueue fed = new WordQueue();
  private final WordQueue received = new WordQueue();
  private @Nullable Device device;
  private int mostUnread = UNLIMITED;
  private int gap;
  private int answer;
  private boolean wired;
  private int framePeriod = BY_DIVIDERS;
  private int takeAllowance = UNLIMITED;
  private int sendAllowance = UNLIMITED;

  /** Follows the wire frame by frame. */
  public interface Device {
    /** Takes a frame that the port has sent, and returns the answer if that is an SPI. */
    int take(int frame);

    /** Hears that a frame has reached the port, and whether it found the FIFO full. */
    default void arrived(int frame, boolean lost) {}
  }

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

  /** Hands each frame to a device that answers it, and keeps none. */
  public void replaceWith(Device device) {
    this.device = device;
    changed.run();
  }

  /** Has fed frames wait while so many are unread, as flow control does. */
  public void waitWhileUnread(int frames) {
    mostUnread = frames;
    changed.run();
  }

  /** Leaves so many idle cycles before each frame that it sends. */
  public void setGap(int cycles) {
    gap = cycles;
  }

  /** Drops the fed frames that have not begun, and returns how many they were. */
  public int fallSilent() {
    int unsent = fed.size();
    fed.clear();
    return unsent;
  }

  int gap() {
    return gap;
  }

  /** A limit of the FIFO's depth or more stands for whichever depth the FIFO has. */
  boolean waitsFor(int unread, int depth) {
    return mostUnread != UNLIMITED && unread >= Math.min(mostUnread, depth);
  }

  void arrived(int frame, boolean lost) {
    if (device != null) {
      device.arrived(frame, lost);
    }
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
      answer = device.take(frame);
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
}

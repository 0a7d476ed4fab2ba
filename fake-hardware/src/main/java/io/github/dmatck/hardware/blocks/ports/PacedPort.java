package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Clock;

/**
 * A peripheral for tests, with a FIFO each way and a far end that a scenario scripts. It stands
 * where one PIO state machine's FIFOs are, and uses their DREQs.
 */
public final class PacedPort {
  /** The words in each FIFO. */
  public static final int DEPTH = 4;

  /** The allowance that never runs out. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private final int txAddress;
  private final int rxAddress;
  private final int txDreq;
  private final int rxDreq;
  private final Clock clock;
  private final Clock.Alarm alarm;
  private final DreqLines dreqs;
  private final WordQueue received = new WordQueue();

  /** The first {@code rxFill} of these are in the FIFO; the rest are still at the far end. */
  private final WordQueue fed = new WordQueue();

  private int period = 1;
  private int txFill;
  private int rxFill;
  private int txAllowance = UNLIMITED;
  private int rxAllowance = UNLIMITED;
  private int taken;
  private int underflows;
  private int overflows;
  private boolean held;
  private boolean stopped;

  PacedPort(int txAddress, int txDreq, int rxAddress, int rxDreq, Clock clock, DreqLines dreqs) {
    this.txAddress = txAddress;
    this.txDreq = txDreq;
    this.rxAddress = rxAddress;
    this.rxDreq = rxDreq;
    this.clock = clock;
    this.dreqs = dreqs;
    this.alarm = clock.newAlarm(this::runFarEnd);
    dreqs.connect(txDreq, txAddress, this::txLevel);
    dreqs.connect(rxDreq, rxAddress, this::rxLevel);
  }

  /** Returns the register that takes words. */
  public int txAddress() {
    return txAddress;
  }

  /** Returns the DREQ that asks for words. */
  public int txDreq() {
    return txDreq;
  }

  /** Returns the register that gives words. */
  public int rxAddress() {
    return rxAddress;
  }

  /** Returns the DREQ that offers words. */
  public int rxDreq() {
    return rxDreq;
  }

  /** Sets the cycles that the far end takes for each word, from its next one on; 1 after reset. */
  public void setPeriod(int cycles) {
    if (cycles < 1) {
      throw new IllegalArgumentException("the period must be at least 1 cycle, not " + cycles);
    }
    period = cycles;
  }

  /** Gives the far end more words to send, one each period while the RX FIFO has room. */
  public void feed(int[] words) {
    for (int word : words) {
      fed.add(word);
    }
    wakeFarEnd();
  }

  /**
   * Lets the port take only so many more words, FIFO room included, and give only so many, and then
   * stall. Transfers that are already in flight are served even if they are more.
   */
  public void allow(int words) {
    if (words < 0) {
      throw new IllegalArgumentException("the allowance must not be negative, but is " + words);
    }
    txAllowance = Math.max(words, Math.min(txLevel(), dreqs.accessesUnderWay(txAddress)));
    rxAllowance = Math.max(words, Math.min(rxLevel(), dreqs.accessesUnderWay(rxAddress)));
    announceLevels();
  }

  /** Returns every word that the TX FIFO has accepted, those still in it too. */
  public int[] received() {
    return received.everAdded();
  }

  /** Returns how many words were popped from the RX FIFO. */
  public int taken() {
    return taken;
  }

  /** Returns how many reads found no word, and got 0. */
  public int underflows() {
    return underflows;
  }

  /** Returns how many writes found no room, and were lost. */
  public int overflows() {
    return overflows;
  }

  void push(int word) {
    if (txLevel() == 0) {
      overflows++;
      return;
    }
    received.add(word);
    txFill++;
    txAllowance = spendOne(txAllowance);
    wakeFarEnd();
  }

  int pop() {
    if (rxLevel() == 0) {
      underflows++;
      return 0;
    }
    rxFill--;
    taken++;
    rxAllowance = spendOne(rxAllowance);
    int word = fed.remove();
    wakeFarEnd();
    return word;
  }

  /** A reset of the block empties the FIFOs. The far end is outside the chip, and only waits. */
  void setHeldInReset(boolean held) {
    this.held = held;
    txFill = 0;
    for (; rxFill > 0; rxFill--) {
      fed.remove();
    }
    announceLevels();
    wakeFarEnd();
  }

  /** Stops or starts the far end, as a driver does its state machine. */
  void setStopped(boolean stopped) {
    this.stopped = stopped;
    wakeFarEnd();
  }

  /** Returns its bits of FSTAT, as those of the first machine. */
  int status() {
    return (rxFill == DEPTH ? 1 : 0)
        | (rxLevel() == 0 ? 1 << 8 : 0)
        | (txLevel() == 0 ? 1 << 16 : 0)
        | (txFill == 0 ? 1 << 24 : 0);
  }

  /** Returns its bits of FLEVEL, likewise. */
  int levels() {
    return txFill | rxLevel() << 4;
  }

  /** Takes a word out of the TX FIFO at once. */
  void pull() {
    txFill = Math.max(0, txFill - 1);
    announceLevels();
  }

  private int txLevel() {
    return held ? 0 : Math.min(DEPTH - txFill, txAllowance);
  }

  private int rxLevel() {
    return Math.min(rxFill, rxAllowance);
  }

  private void runFarEnd() {
    if (stopped) {
      return;
    }
    if (txFill > 0) {
      txFill--;
      if (DEPTH - txFill <= txAllowance) {
        dreqs.pulse(txDreq);
      }
    }
    if (canSend()) {
      rxFill++;
      if (rxFill <= rxAllowance) {
        dreqs.pulse(rxDreq);
      }
    }
    wakeFarEnd();
  }

  private boolean canSend() {
    return !held && rxFill < DEPTH && rxFill < fed.size();
  }

  private void wakeFarEnd() {
    if (!stopped && (txFill > 0 || canSend())) {
      alarm.ringBy(clock.now() + period);
    }
  }

  private void announceLevels() {
    dreqs.levelChanged(txDreq);
    dreqs.levelChanged(rxDreq);
  }

  static int spendOne(int allowance) {
    return allowance == UNLIMITED ? UNLIMITED : allowance - 1;
  }
}

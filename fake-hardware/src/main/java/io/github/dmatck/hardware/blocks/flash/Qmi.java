package io.github.dmatck.hardware.blocks.flash;

import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** The RP2350's port to the flash (M17). Nothing answers at its second chip select. */
public final class Qmi extends FlashPort {
  /** Where it is. */
  public static final int BASE = 0x400D_0000;

  private static final int CSR = 0x00;
  private static final int TX = 0x04;
  private static final int RX = 0x08;
  private static final int FIRST_TRANSLATION = 0x34;
  private static final int END = 0x54;

  private static final int DIRECT = 1;
  private static final int BUSY = 1 << 1;
  private static final int SELECTS = 1 << 2;
  private static final int SELECTS_WHILE_BUSY = 1 << 6;
  private static final int SETTINGS = 0xFFC0_00CD;

  // In a word for TX.
  private static final int HAS_TWO_BYTES = 1 << 18;
  private static final int DROPS_ANSWER = 1 << 20;

  private static final int DEPTH = 4;

  private final Clock clock;
  private final DreqLines dreqs;
  private final int sendRequest;
  private final int receiveRequest;
  private final Clock.Alarm wakeUp;
  private final FrameFifo toSend = new FrameFifo();
  private final FrameFifo received = new FrameFifo();
  private boolean isShifting;

  /** Makes the block. */
  public Qmi(FlashChip chip, Clock clock, DreqLines dreqs, ObserverSlot observer) {
    super(chip, observer, CSR, 0x0180_0000, 0x0C, 0x4000_0004, 0x10, 0x1000, 0x14, 0xA003);
    this.clock = clock;
    this.dreqs = dreqs;
    wakeUp = clock.newAlarm(this::endFrame);
    sendRequest = dreqs.number("XIP_QMITX");
    receiveRequest = dreqs.number("XIP_QMIRX");
    dreqs.connect(sendRequest, BASE + TX, () -> DEPTH - toSend.size());
    dreqs.connect(
        receiveRequest,
        BASE + RX,
        received::size,
        () -> isShifting ? Outlook.COMING : Outlook.dry("the QMI has no transfer"));
  }

  @Override
  public boolean servesXip() {
    return !has(DIRECT) && !chip.isBusy();
  }

  @Override
  void setXip(boolean on) {
    // Its ROM leaves a slow kind of XIP at work either way.
    releaseSelect();
  }

  @Override
  void releaseSelect() {
    store(CSR, get(CSR) & ~(DIRECT | SELECTS), 0);
  }

  @Override
  public Presence presenceAt(int address) {
    return offsetOf(address) >= FIRST_TRANSLATION && offsetOf(address) < END
        ? Presence.UNMODELLED
        : super.presenceAt(address);
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) != RX;
  }

  @Override
  protected int load(int offset) {
    if (offset == RX && received.isEmpty()) {
      dreqs.refused(receiveRequest, Loss.READ_EMPTY);
      return 0;
    } else if (offset == RX) {
      int frame = received.remove();
      shift();
      return frame;
    }
    return offset != CSR
        ? get(offset)
        : get(CSR)
            | (toSend.isEmpty() ? 1 << 11 : BUSY)
            | (toSend.size() / DEPTH) << 10
            | toSend.size() << 12
            | (received.isEmpty() ? 1 << 16 : 0)
            | (received.size() / DEPTH) << 17
            | received.size() << 18;
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset != TX) {
      set(offset, offset == CSR ? value & SETTINGS : value);
    } else if (toSend.size() == DEPTH) {
      dreqs.refused(sendRequest, Loss.WROTE_FULL);
    } else {
      toSend.add(bits);
    }
    shift();
  }

  private void shift() {
    if (!isShifting && has(DIRECT) && !toSend.isEmpty() && received.size() < DEPTH) {
      isShifting = true;
      wakeUp.ringBy(clock.now() + 8L * Math.max(1, get(CSR) >> 22 & 0xFF));
    } else if (!has(SELECTS) && toSend.isEmpty()) {
      chip.deselect();
    }
  }

  private void endFrame() {
    int word = toSend.remove();
    int answer = exchange(word) | ((word & HAS_TWO_BYTES) == 0 ? 0 : exchange(word >> 8) << 8);
    isShifting = false;
    dreqs.pulse(sendRequest);
    if ((word & DROPS_ANSWER) == 0) {
      received.add(answer);
      dreqs.pulse(receiveRequest);
    }
    shift();
  }

  private int exchange(int sent) {
    return has(SELECTS | SELECTS_WHILE_BUSY) ? chip.exchange(sent & 0xFF) : 0xFF;
  }

  private boolean has(int bits) {
    return (get(CSR) & bits) != 0;
  }
}

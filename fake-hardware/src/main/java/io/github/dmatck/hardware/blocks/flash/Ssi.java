package io.github.dmatck.hardware.blocks.flash;

import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/** The RP2040's port to the flash, as a Pico's second stage leaves it (H102, H103). */
public final class Ssi extends FlashPort {
  /** Where it is. */
  public static final int BASE = 0x1800_0000;

  private static final int CTRLR0 = 0x00;
  private static final int CTRLR1 = 0x04;
  private static final int SSIENR = 0x08;
  private static final int SER = 0x10;
  private static final int BAUDR = 0x14;
  private static final int TXFLR = 0x20;
  private static final int RXFLR = 0x24;
  private static final int SR = 0x28;
  private static final int DMACR = 0x4C;
  private static final int DR0 = 0x60;
  private static final int LAST_DR = 0xEC;
  private static final int SPI_CTRLR0 = 0xF4;

  private static final int DEPTH = 16;
  private static final int RDMAE = 1;
  private static final int TDMAE = 2;

  // The values of TMOD.
  private static final int SENDS_ONLY = 1;
  private static final int RECEIVES_ONLY = 2;
  private static final int SENDS_THEN_RECEIVES = 3;

  /** CTRLR0 for XIP, less the number of wires: frames of 32 bits that follow a command. */
  private static final int FOR_XIP = 31 << 16 | SENDS_THEN_RECEIVES << 8;

  private static final int FOR_BYTES = 7 << 16;
  private static final int QUAD = 2 << 21;
  private static final int CONTINUOUS_READ = 0xA000_2022;
  private static final int SLOW_READ = 0x0300_0218;

  // IO_QSPI's register for chip select, and the values of its override.
  private static final int SELECT_CTRL = 0x0C;
  private static final int FORCED_LOW = 2;

  private final Clock clock;
  private final DreqLines dreqs;

  private final int sendRequest;
  private final int receiveRequest;
  private final Clock.Alarm wakeUp;
  private final FrameFifo toSend = new FrameFifo();
  private final FrameFifo received = new FrameFifo();
  private final QspiPins pins = new QspiPins();
  private boolean isShifting;

  /** The frames that have been sent since the transfer began, and those still to be received. */
  private int sent;

  private int toReceive;

  /** Makes the block. */
  public Ssi(FlashChip chip, Clock clock, DreqLines dreqs, ObserverSlot observer) {
    super(
        chip,
        observer,
        CTRLR0,
        FOR_XIP | QUAD,
        SSIENR,
        1,
        SER,
        1,
        BAUDR,
        2,
        SPI_CTRLR0,
        CONTINUOUS_READ);

    this.clock = clock;
    this.dreqs = dreqs;

    wakeUp = clock.newAlarm(this::endFrame);
    sendRequest = dreqs.number("XIP_SSITX");
    receiveRequest = dreqs.number("XIP_SSIRX");
    dreqs.connect(
        sendRequest,
        BASE + DR0,
        () -> requests(TDMAE) ? DEPTH - toSend.size() : 0,
        () -> outlook(TDMAE));
    dreqs.connect(
        receiveRequest,
        BASE + DR0,
        () -> requests(RDMAE) ? received.size() : 0,
        () -> outlook(RDMAE));
  }

  /** Returns IO_QSPI, which can force chip select. */
  public RegisterBlock pins() {
    return pins;
  }

  @Override
  public boolean servesXip() {
    return get(SSIENR) != 0
        && (get(CTRLR0) & FOR_XIP) == FOR_XIP
        && get(CTRLR1) == 0
        && !chip.isBusy();
  }

  @Override
  public boolean isStill(int address) {
    return !isData(offsetOf(address));
  }

  @Override
  protected int load(int offset) {
    if (isData(offset) && received.isEmpty()) {
      dreqs.refused(receiveRequest, Loss.READ_EMPTY);
      return 0;
    }
    return switch (offset) {
      case TXFLR -> toSend.size();
      case RXFLR -> received.size();
      case SR ->
          (isShifting ? 1 : 0)
              | (toSend.size() < DEPTH ? 2 : 0)
              | (toSend.isEmpty() ? 4 : 0)
              | (received.isEmpty() ? 0 : 8)
              | (received.size() == DEPTH ? 16 : 0);
      default -> isData(offset) ? received.remove() : get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (!isData(offset)) {
      set(offset, value);
      if (offset == SSIENR && value == 0) {
        stop();
      }
      dreqs.levelChanged(sendRequest);
      dreqs.levelChanged(receiveRequest);
    } else if (toSend.size() == DEPTH || get(SSIENR) == 0) {
      dreqs.refused(sendRequest, Loss.WROTE_FULL);
    } else {
      toSend.add(value);
      if (!isShifting) {
        beginFrame();
      }
    }
  }

  @Override
  void setXip(boolean on) {
    releaseSelect();
    stop();
    set(CTRLR0, on ? FOR_XIP : FOR_BYTES);
    set(CTRLR1, 0);
    set(SPI_CTRLR0, SLOW_READ);
    set(BAUDR, 6);
    set(SSIENR, 1);
  }

  @Override
  void releaseSelect() {
    pins.store(SELECT_CTRL, 0, 0);
  }

  private void stop() {
    toSend.clear();
    received.clear();
    endTransfer();
  }

  private void beginFrame() {
    isShifting = true;
    wakeUp.ringBy(
        clock.now() + Math.max(1, (Math.max(2, get(BAUDR) & 0xFFFE) * bits()) >> wiresLog()));
  }

  private void endFrame() {
    if (!isShifting) {
      return;
    }
    if (toReceive > 0) {
      toReceive--;
      receive(exchange(0));
    } else {
      send(toSend.remove());
    }
    if (toReceive > 0 || !toSend.isEmpty()) {
      beginFrame();
    } else {
      endTransfer();
    }
  }

  /** On two or four wires, the frames are an instruction, if any, and an address. */
  private void send(int frame) {
    int mode = get(CTRLR0) >> 8 & 3;
    boolean isLast = toSend.isEmpty();
    if (wiresLog() > 0) {
      isLast = sent++ >= ((get(SPI_CTRLR0) >> 8 & 3) == 0 ? 0 : 1);
      chip.beginRead((get(SPI_CTRLR0) >> 2 & 15) == 8 ? frame >>> 8 : frame);
    } else if (mode != RECEIVES_ONLY) {
      int answer = exchange(frame);
      if (mode < SENDS_ONLY) {
        receive(answer);
      }
    }
    toReceive = isLast && mode >= RECEIVES_ONLY ? (get(CTRLR1) & 0xFFFF) + 1 : 0;
    if (requests(TDMAE)) {
      dreqs.pulse(sendRequest);
    }
  }

  private int exchange(int frame) {
    int answer = 0;
    for (int shift = bits() - 8; shift >= 0; shift -= 8) {
      answer =
          answer << 8
              | (pins.override() > FORCED_LOW ? 0xFF : chip.exchange(frame >> shift & 0xFF));
    }
    return answer;
  }

  private void receive(int frame) {
    if (received.size() == DEPTH) {
      dreqs.overflowed(receiveRequest);
    } else {
      received.add(frame);
      if (requests(RDMAE)) {
        dreqs.pulse(receiveRequest);
      }
    }
  }

  private void endTransfer() {
    isShifting = false;
    sent = 0;
    toReceive = 0;
    if (pins.override() != FORCED_LOW) {
      chip.deselect();
    }
  }

  private Outlook outlook(int request) {
    if (!requests(request)) {
      return Outlook.off("the SSI's DMACR has that request off");
    }
    return isShifting || request == TDMAE ? Outlook.COMING : Outlook.dry("the SSI has no transfer");
  }

  private boolean requests(int bit) {
    return (get(DMACR) & bit) != 0 && get(SSIENR) != 0;
  }

  private int bits() {
    return (get(CTRLR0) >> 16 & 31) + 1;
  }

  private int wiresLog() {
    return get(CTRLR0) >> 21 & 3;
  }

  private static boolean isData(int offset) {
    return offset >= DR0 && offset <= LAST_DR;
  }

  private final class QspiPins extends PlainRegisters {
    QspiPins() {
      super(0x58);
    }

    int override() {
      return get(SELECT_CTRL) >> 8 & 3;
    }

    @Override
    protected void store(int offset, int value, int bits) {
      boolean wasLow = override() == FORCED_LOW;
      set(offset, value);
      if (wasLow && override() != FORCED_LOW) {
        chip.deselect();
      }
    }
  }
}

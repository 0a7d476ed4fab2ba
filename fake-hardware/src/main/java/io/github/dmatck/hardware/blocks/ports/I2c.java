package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.blocks.Pins;
import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.Master;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An I2C controller (H97 to H100). As a slave it is never called. */
public final class I2c extends PlainRegisters {
  /** The entries in each FIFO. */
  public static final int DEPTH = 16;

  private static final int CON = 0x00;
  private static final int TAR = 0x04;
  private static final int DATA_CMD = 0x10;
  private static final int SS_HCNT = 0x14;
  private static final int FS_HCNT = 0x1C;
  private static final int INTR_STAT = 0x2C;
  private static final int INTR_MASK = 0x30;
  private static final int RAW = 0x34;
  private static final int RX_TL = 0x38;
  private static final int TX_TL = 0x3C;
  private static final int CLR_INTR = 0x40;
  private static final int ENABLE = 0x6C;
  private static final int STATUS = 0x70;
  private static final int TXFLR = 0x74;
  private static final int RXFLR = 0x78;
  private static final int ABRT_SOURCE = 0x80;
  private static final int DMA_CR = 0x88;
  private static final int ENABLE_STATUS = 0x9C;
  private static final int SPKLEN = 0xA0;
  private static final int COMP_TYPE = 0xFC;

  // In CON.
  private static final int MASTER = 1;
  private static final int EMPTY_ONCE_SENT = 1 << 8;
  private static final int HOLDS_WHEN_FULL = 1 << 9;

  // In a command.
  private static final int READ = 1 << 8;
  private static final int STOP = 1 << 9;
  private static final int RESTART = 1 << 10;

  // In RAW.
  private static final int RX_UNDER = 1;
  private static final int RX_OVER = 1 << 1;
  private static final int RX_FULL = 1 << 2;
  private static final int TX_OVER = 1 << 3;
  private static final int TX_EMPTY = 1 << 4;
  private static final int TX_ABRT = 1 << 6;
  private static final int ACTIVITY = 1 << 8;
  private static final int STOP_DET = 1 << 9;
  private static final int START_DET = 1 << 10;

  /** The flags that a read clears, for each register from CLR_INTR on. */
  private static final int[] CLEARED = {
    -1, RX_UNDER, RX_OVER, TX_OVER, 0, TX_ABRT, 0, ACTIVITY, STOP_DET, START_DET, 0
  };

  private static final int ABORT = 2;
  private static final int ADDRESS_NACK = 1;
  private static final int DATA_NACK = 1 << 3;
  private static final int USER_ABORT = 1 << 16;
  private static final int RDMAE = 1;
  private static final int TDMAE = 2;

  private static final int BITS_OF_A_BYTE = 9;
  private static final int NONE = -1;

  /** The value of FUNCSEL. */
  private static final int FUNCTION = 3;

  private final int index;
  private final SerialPort.Wiring wiring;
  private final Pins pins;
  private final DreqLines dreqs;
  private final int sendRequest;
  private final int receiveRequest;
  private final Clock.Alarm wakeUp;
  private final FrameFifo commands = new FrameFifo();
  private final FrameFifo received = new FrameFifo();
  private final Map<Integer, I2cDevice> devices = new HashMap<>();

  /** The command that is on the wire, and when it ends. */
  private int sending = NONE;

  private long endsAt;

  /** While the bus is held, the READ bit of the last command. */
  private int direction = NONE;

  /** The channel that wrote the latest command. */
  private int writer = NONE;

  private boolean isClockHeld;

  /** Whether the last address had no device, which on a board it may have. */
  private boolean isUnanswered;

  /** Makes the block, with nothing on its bus. */
  public I2c(int index, SerialPort.Wiring wiring, Pins pins) {
    super(
        COMP_TYPE + 4,
        CON,
        0x65,
        TAR,
        0x55,
        SS_HCNT,
        0x28,
        SS_HCNT + 4,
        0x2F,
        FS_HCNT,
        6,
        FS_HCNT + 4,
        0xD,
        INTR_MASK,
        0x8FF,
        SPKLEN,
        7,
        COMP_TYPE,
        0x4457_0140);
    this.index = index;
    this.wiring = wiring;
    this.pins = pins;
    dreqs = wiring.dma().dreqs();
    wakeUp = wiring.clock().newAlarm(this::run);
    sendRequest = dreqs.number(wiring.name() + "_TX");
    receiveRequest = dreqs.number(wiring.name() + "_RX");
    int fifo = wiring.base() + DATA_CMD;
    dreqs.connect(
        sendRequest,
        fifo,
        () -> requests(TDMAE) ? DEPTH - commands.size() : 0,
        () -> outlook(TDMAE));
    dreqs.connect(
        receiveRequest, fifo, () -> requests(RDMAE) ? received.size() : 0, () -> outlook(RDMAE));
  }

  /** Puts a device on the bus. */
  public void plugIn(int address, I2cDevice device) {
    devices.put(address, device);
  }

  /** Tells whether a register is one of its own. */
  public boolean owns(int address) {
    return Fabric.isInBlock(address, wiring.base());
  }

  /** Returns the cycles that a byte takes. */
  public int byteCycles() {
    int counts = (get(CON) >> 1 & 3) == 1 ? SS_HCNT : FS_HCNT;
    return BITS_OF_A_BYTE
        * ((get(counts) & 0xFFFF) + (get(counts + 4) & 0xFFFF) + (get(SPKLEN) & 0xFF) + 8);
  }

  /** Has the device hold the clock low before the next byte, or let go of it. */
  public void setClockHeld(boolean held) {
    isClockHeld = held;
    update();
  }

  @Override
  public boolean isStill(int address) {
    int offset = offsetOf(address);
    return offset != DATA_CMD && (get(RAW) & clearedBy(offset)) == 0;
  }

  @Override
  public boolean showsOutside(int address) {
    return dependsOnOutside();
  }

  @Override
  public long irqsFromOutside() {
    return dependsOnOutside() ? 1L << wiring.irq() : 0;
  }

  @Override
  public void setHeldInReset(boolean held) {
    flush();
    super.setHeldInReset(held);
    isUnanswered = false;
    update();
  }

  @Override
  protected int load(int offset) {
    int cleared = get(RAW) & clearedBy(offset);
    if (cleared != 0) {
      set(RAW, get(RAW) & ~cleared);
      set(ABRT_SOURCE, (cleared & TX_ABRT) != 0 ? 0 : get(ABRT_SOURCE));
      update();
      return 1;
    }
    return switch (offset) {
      case DATA_CMD -> pop();
      case INTR_STAT -> raw() & get(INTR_MASK);
      case RAW -> raw();
      case STATUS ->
          (sending != NONE || direction != NONE ? 0x21 : 0)
              | (commands.size() < DEPTH ? 2 : 0)
              | (commands.isEmpty() ? 4 : 0)
              | (received.isEmpty() ? 0 : 8)
              | (received.size() == DEPTH ? 16 : 0);
      case TXFLR -> commands.size();
      case RXFLR -> received.size();
      case ENABLE_STATUS -> get(ENABLE) & 1;
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    if (offset == DATA_CMD) {
      push(value);
    } else if (offset == ENABLE) {
      setEnabled(value);
    } else if (isWritable(offset)) {
      set(offset, value);
    }
    if (offset != DATA_CMD) {
      dreqs.levelChanged(sendRequest);
      dreqs.levelChanged(receiveRequest);
    }
    update();
  }

  /** The first few, with TAR, take a write only while it is disabled. */
  private boolean isWritable(int offset) {
    return offset < INTR_STAT
        ? !isEnabled()
        : offset == INTR_MASK
            || offset == RX_TL
            || offset == TX_TL
            || (offset > RXFLR && offset != ABRT_SOURCE);
  }

  private void setEnabled(int value) {
    if ((value & ABORT) != 0 && isEnabled()) {
      abort(USER_ABORT);
    } else if ((value & 1) == 0) {
      if (writer != NONE && !commands.isEmpty()) {
        wiring.observer().get().lostWord(writer, sendRequest, Loss.FLUSHED);
      }
      flush();
    }
    set(ENABLE, value & 5);
  }

  private void push(int command) {
    Master master = wiring.observer().master();
    if (commands.size() == DEPTH) {
      raise(TX_OVER);
      dreqs.refused(sendRequest, Loss.WROTE_FULL);
    } else if (isEnabled() && (get(RAW) & TX_ABRT) == 0) {
      commands.add(command & (2 * RESTART - 1));
      writer = master.isCore() ? (commands.size() == 1 ? NONE : writer) : master.index();
    } else if (!master.isCore()
        && requests(TDMAE)) { // The FIFO stays empty, so it asks for the next word.
      dreqs.pulse(sendRequest);
    }
  }

  private int pop() {
    if (received.isEmpty()) {
      raise(RX_UNDER);
      dreqs.refused(receiveRequest, Loss.READ_EMPTY);
    }
    int value = received.isEmpty() ? 0 : received.remove();
    update();
    return value;
  }

  private void run() {
    if (sending != NONE && wiring.clock().now() >= endsAt) {
      int command = sending;
      sending = NONE;
      carryOut(command);
    }
    update();
  }

  private void carryOut(int command) {
    int address = get(TAR) & 0x3FF;
    I2cDevice device = devices.get(address);
    isUnanswered = device == null || (starts(command) && !device.start((command & READ) != 0));
    if (device == null || isUnanswered) {
      wiring.observer().get().unanswered(index, address);
      abort(ADDRESS_NACK);
      return;
    }
    if ((command & READ) == 0) {
      if (!device.write(command & 0xFF)) {
        abort(DATA_NACK);
        return;
      }
    } else if (received.size() == DEPTH) {
      device.read();
      raise(RX_OVER);
      dreqs.overflowed(receiveRequest);
    } else {
      received.add(device.read());
      if (requests(RDMAE)) {
        dreqs.pulse(receiveRequest);
      }
    }
    direction = (command & STOP) != 0 ? NONE : command & READ;
    if ((command & STOP) != 0) {
      stop();
    }
  }

  private void stop() {
    raise(STOP_DET);
    Optional.ofNullable(devices.get(get(TAR) & 0x3FF)).ifPresent(I2cDevice::stop);
  }

  private void abort(int source) {
    set(ABRT_SOURCE, source | commands.size() << 23);
    stop();
    sending = NONE;
    direction = NONE;
    flush();
    raise(TX_ABRT);
    dreqs.levelChanged(sendRequest);
    dreqs.levelChanged(receiveRequest);
  }

  private void flush() {
    if (sending != NONE || direction != NONE) {
      stop();
    }
    commands.clear();
    received.clear();
    sending = NONE;
    direction = NONE;
  }

  /** Begins the next command if it can, and sets the interrupt line. */
  private void update() {
    boolean isHeld =
        (commands.peek() & READ) != 0
            && received.size() == DEPTH
            && (get(CON) & HOLDS_WHEN_FULL) != 0;
    if (sending == NONE
        && !commands.isEmpty()
        && (get(CON) & MASTER) != 0
        && !isHeld
        && !isClockHeld) {
      sending = commands.remove();
      endsAt = wiring.clock().now() + (starts(sending) ? 2L : 1L) * byteCycles();
      raise(starts(sending) ? START_DET | ACTIVITY : 0);
      if (requests(TDMAE)) {
        dreqs.pulse(sendRequest);
      }
    }
    if (sending != NONE) {
      wakeUp.ringBy(endsAt);
    }
    wiring.irqs().setLine(wiring.irq(), (raw() & get(INTR_MASK)) != 0);
  }

  private Outlook outlook(int request) {
    if (!requests(request)) {
      return Outlook.off(wiring.name() + " is disabled, or its DMA_CR has that request off");
    } else if (dependsOnOutside()) {
      return Outlook.OUTSIDE;
    } else if (sending != NONE || request == TDMAE) {
      return Outlook.COMING;
    }
    return received.size() == DEPTH
        ? Outlook.UNREAD
        : Outlook.dry(wiring.name() + " has no command to read, and each byte needs one");
  }

  private int raw() {
    boolean isEmpty =
        commands.size() <= (get(TX_TL) & 0xFF)
            && (sending == NONE || (get(CON) & EMPTY_ONCE_SENT) == 0);
    return get(RAW)
        | (isEmpty && isEnabled() ? TX_EMPTY : 0)
        | (received.size() > Math.min(DEPTH - 1, get(RX_TL)) ? RX_FULL : 0);
  }

  private boolean dependsOnOutside() {
    return isEnabled() && (isUnanswered || (get(CON) & MASTER) == 0);
  }

  private boolean starts(int command) {
    return (command & READ) != direction || (command & RESTART) != 0;
  }

  /**
   * Tells whether SDA and SCL each have a pin. They come in turn, two of each four for this bus.
   */
  public boolean isOnPins() {
    long routed = pins.selecting(FUNCTION) >> (2 * index);
    return (routed & 0x1111_1111_1111L) != 0 && (routed & 0x2222_2222_2222L) != 0;
  }

  private boolean isEnabled() {
    return (get(ENABLE) & 1) != 0;
  }

  private boolean requests(int bit) {
    return isEnabled() && (get(DMA_CR) & bit) != 0;
  }

  private void raise(int flags) {
    set(RAW, get(RAW) | flags);
  }

  private static int clearedBy(int offset) {
    return offset >= CLR_INTR && offset < ENABLE ? CLEARED[(offset - CLR_INTR) / 4] : 0;
  }
}

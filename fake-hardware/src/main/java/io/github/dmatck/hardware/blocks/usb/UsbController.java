package io.github.dmatck.hardware.blocks.usb;

import io.github.dmatck.hardware.blocks.ClockTree;
import io.github.dmatck.hardware.blocks.PlainRegisters;
import io.github.dmatck.hardware.blocks.SpareRam;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.Fabric;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.Lanes;
import io.github.dmatck.hardware.sim.ObserverSlot;
import org.jspecify.annotations.Nullable;

/** The USB controller as a device (H91 to H93). It counts frames, but only when somebody asks. */
public final class UsbController extends PlainRegisters {
  static final int PACKET = 64;
  private static final int MAIN_CTRL = 0x40;
  private static final int SOF_RD = 0x48;
  private static final int SIE_CTRL = 0x4C;
  private static final int SIE_STATUS = 0x50;
  private static final int BUFF_STATUS = 0x58;
  private static final int LAST_HALVES = 0x5C;
  private static final int EP_ABORT = 0x60;
  private static final int EP_ABORT_DONE = 0x64;
  private static final int EP_STALL_ARM = 0x68;
  private static final int STALL_NAK = 0x70;
  private static final int INTR = 0x8C;
  private static final int INTE = 0x90;
  private static final int INTF = 0x94;
  private static final int INTS = 0x98;

  private static final int CONTROLLER_EN = 1;
  private static final int AS_HOST = 2;
  private static final int PULLUP_EN = 1 << 16;

  // In SIE_STATUS.
  private static final int POWERED_AND_IDLE = 1 | 1 << 2;
  private static final int CONNECTED = 1 << 16;
  private static final int SETUP_REC = 1 << 17;
  private static final int TRANS_COMPLETE = 1 << 18;
  private static final int BUS_RESET = 1 << 19;

  private static final int DEV_SOF = 1 << 17;
  private static final long FRAME_NANOS = 1_000_000;

  // In its RAM.
  private static final int BUFFER_CONTROLS = 0x80;
  private static final int FIRST_BUFFER = 0x100;

  // In an endpoint's control word. SIE_CTRL has the same for endpoint 0.
  private static final int ENABLED = 1 << 31;
  private static final int DOUBLE_BUFFERED = 1 << 30;
  private static final int REPORTS_EACH = 1 << 29;
  private static final int REPORTS_PAIRS = 1 << 28;

  // In a half of a buffer's control word.
  private static final int FULL = 1 << 15;
  private static final int FROM_FIRST_HALF = 1 << 12;
  private static final int STALL = 1 << 11;
  private static final int AVAILABLE = 1 << 10;
  private static final int LENGTH = AVAILABLE - 1;

  private final SpareRam ram;
  private final ClockTree clocks;
  private final IrqLines irqs;
  private final int irq;
  private final ObserverSlot observer;
  private final Clock.Alarm nextFrame;
  private Runnable host = () -> {};
  private long frameRead;

  /** A bit for each endpoint, as in BUFF_STATUS, that goes on with its second buffer. */
  private int secondHalves;

  /** Makes the block, with nothing at the other end. */
  public UsbController(
      SpareRam ram, Clock clock, ClockTree clocks, IrqLines irqs, int irq, ObserverSlot observer) {
    super(INTS + 4);
    this.ram = ram;
    this.clocks = clocks;
    this.irqs = irqs;
    this.irq = irq;
    this.observer = observer;
    nextFrame = clock.newTimekeeper(this::update);
  }

  @Override
  public boolean isStill(int address) {
    return offsetOf(address) != SOF_RD && offsetOf(address) != INTR;
  }

  @Override
  public void setHeldInReset(boolean held) {
    super.setHeldInReset(held);
    update();
    host.run();
  }

  @Override
  protected int load(int offset) {
    if (offset == SOF_RD) {
      frameRead = frame();
      update();
    }
    return switch (offset) {
      case SOF_RD -> (int) frameRead & 0x7FF;
      case SIE_STATUS -> get(SIE_STATUS) | POWERED_AND_IDLE;
      case EP_ABORT_DONE -> get(EP_ABORT);
      case INTR -> raw();
      case INTS -> (raw() & get(INTE)) | get(INTF);
      default -> get(offset);
    };
  }

  @Override
  protected void store(int offset, int value, int bits) {
    boolean isFlags = offset == SIE_STATUS || offset == BUFF_STATUS || offset == STALL_NAK;
    set(offset, isFlags ? get(offset) & ~bits : value);
    if (offset == MAIN_CTRL && (value & AS_HOST) != 0) {
      observer.get().unmodelled(Fabric.USB_BASE + MAIN_CTRL);
    }
    update();
    host.run();
  }

  /** Runs {@code host} whenever the program may have made something ready for it. */
  void plugIn(Runnable host) {
    this.host = host;
    ram.onWrite(host);
  }

  boolean isAttached() {
    return get(MAIN_CTRL) % 4 == CONTROLLER_EN && (get(SIE_CTRL) & PULLUP_EN) != 0;
  }

  /** Tells whether the program has yet to acknowledge a reset of the bus. */
  boolean isResetUnseen() {
    return (get(SIE_STATUS) & BUS_RESET) != 0;
  }

  void resetBus() {
    secondHalves = 0;
    raise(BUS_RESET | CONNECTED);
  }

  void setUp(int request, int value, int index, int length) {
    ram.write(0, request | value << 16);
    ram.write(4, index | length << 16);
    set(EP_STALL_ARM, 0);
    raise(SETUP_REC);
  }

  /** Tells whether an endpoint, by its address, refuses what it is asked. */
  boolean isStalled(int endpoint) {
    int slot = slotOf(endpoint);
    return (ram.read(BUFFER_CONTROLS + 4 * slot) & STALL) != 0
        && (slot > 1 || (get(EP_STALL_ARM) >> slot & 1) != 0);
  }

  /**
   * Moves one packet, to the host if the endpoint's address has its top bit set.
   *
   * @return what the device has sent, which is nothing for a packet to it; or null if it is not
   *     ready
   */
  byte @Nullable [] move(int endpoint, byte[] packet) {
    int slot = slotOf(endpoint);
    int settings = slot > 1 ? ram.read(4 * slot) : get(SIE_CTRL) | ENABLED;
    int word = ram.read(BUFFER_CONTROLS + 4 * slot);
    int half =
        (settings & DOUBLE_BUFFERED) != 0 && (word & FROM_FIRST_HALF) == 0
            ? secondHalves >> slot & 1
            : 0;
    int control = word >>> (16 * half) & 0xFFFF;
    if ((settings & ENABLED) == 0
        || (control & (AVAILABLE | STALL)) != AVAILABLE
        || (get(EP_ABORT) >> slot & 1) != 0) {
      return null;
    }
    int buffer = (slot > 1 ? settings & 0xFC0 : FIRST_BUFFER) + PACKET * half;
    byte[] answer = new byte[slot % 2 == 0 ? control & LENGTH : 0];
    for (int i = 0; i < answer.length; i++) {
      answer[i] = (byte) Lanes.extract(ram.read((buffer + i) & 0xFFF), i, 1);
    }
    for (int i = 0; i < packet.length; i++) {
      int at = (buffer + i) & 0xFFF;
      ram.write(at, Lanes.insert(ram.read(at), i, 1, packet[i]));
    }
    control &= ~(AVAILABLE | FULL | FROM_FIRST_HALF);
    control = slot % 2 == 0 ? control : (control & ~LENGTH) | FULL | packet.length;
    ram.write(BUFFER_CONTROLS + 4 * slot, Lanes.insert(word, 2 * half, 2, control));
    secondHalves =
        (secondHalves & ~(1 << slot)) | ((settings & DOUBLE_BUFFERED) != 0 ? 1 - half : 0) << slot;
    if ((settings & (half == 0 ? REPORTS_EACH : REPORTS_EACH | REPORTS_PAIRS)) != 0) {
      set(BUFF_STATUS, get(BUFF_STATUS) | 1 << slot);
      set(LAST_HALVES, (get(LAST_HALVES) & ~(1 << slot)) | half << slot);
    }
    raise(TRANS_COMPLETE);
    return answer;
  }

  /** An endpoint's place in the RAM's two tables, and its bit in the registers: IN comes first. */
  private static int slotOf(int endpoint) {
    return 2 * (endpoint & 15) + (endpoint >= 0x80 ? 0 : 1);
  }

  private void raise(int status) {
    set(SIE_STATUS, get(SIE_STATUS) | status);
    update();
  }

  private int raw() {
    int status = get(SIE_STATUS);
    return ((status & TRANS_COMPLETE) != 0 ? 1 << 3 : 0)
        | (get(BUFF_STATUS) != 0 ? 1 << 4 : 0)
        | ((status & BUS_RESET) != 0 ? 1 << 12 : 0)
        | ((status & SETUP_REC) != 0 ? 1 << 16 : 0)
        | (frame() != frameRead ? DEV_SOF : 0);
  }

  private long frame() {
    return isAttached() ? clocks.nanos() / FRAME_NANOS : frameRead;
  }

  private void update() {
    irqs.setLine(irq, load(INTS) != 0);
    if ((get(INTE) & DEV_SOF) != 0 && isAttached()) {
      nextFrame.ringBy(clocks.cycleAt((frame() + 1) * FRAME_NANOS));
    }
  }
}

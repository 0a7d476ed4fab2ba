package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.Assumption;
import io.github.dmatck.hardware.sim.AtomicAlias;

/** A PL022 as a master (H68). Slave mode and Microwire frames are unmodelled. */
public final class SpiPort extends SerialPort {
  /** The frames in each FIFO. */
  public static final int DEPTH = 8;

  // The offsets of the registers.
  static final int CR0 = 0x00;
  static final int CR1 = 0x04;
  static final int DR = 0x08;
  static final int SR = 0x0C;
  static final int CPSR = 0x10;
  static final int IMSC = 0x14;
  static final int RIS = 0x18;
  static final int MIS = 0x1C;
  static final int ICR = 0x20;
  static final int DMACR = 0x24;

  // The bits of CR1.
  static final int LBM = 1;
  static final int SSE = 1 << 1;
  private static final int MS = 1 << 2;

  // The bits of the interrupt registers.
  static final int OVERRUN = 1;
  static final int TIMEOUT = 1 << 1;
  static final int RX_LEVEL = 1 << 2;
  static final int TX_LEVEL = 1 << 3;

  private static final int MICROWIRE = 1 << 5;
  private static final int FEWEST_BITS = 4;
  private static final int MOST_BITS = 16;
  private static final String[] NAMES = {
    "CR0", "CR1", "DR", "SR", "CPSR", "IMSC", "RIS", "MIS", "ICR", "DMACR"
  };

  private int format;
  private int control;
  private int prescaler;
  private int mask;
  private int latched;
  private int dmaControl;

  /** Makes a port. */
  public SpiPort(Wiring wiring) {
    super(wiring, DR);
  }

  @Override
  String nameWithin(int address) {
    int offset = address & 0xFFC;
    return (offset <= DMACR ? "_SSP" + NAMES[offset / 4] : String.format("+0x%03X", offset))
        + AtomicAlias.suffix(address);
  }

  /** Sets it up as a HAL would (H71), at two cycles a bit and with both DREQs on, with no event. */
  public void enable(int bits) {
    if (bits < FEWEST_BITS || bits > MOST_BITS) {
      throw new IllegalArgumentException("an SPI frame has 4 to 16 bits, not " + bits);
    }
    poke(CPSR, 2);
    poke(CR0, bits - 1);
    poke(DMACR, TXDMAE | RXDMAE);
    poke(CR1, SSE);
  }

  @Override
  int peek(int offset) {
    return switch (offset) {
      case CR0 -> format;
      case CR1 -> control;
      case DR -> rx.peek();
      case SR -> status();
      case CPSR -> prescaler;
      case IMSC -> mask;
      case RIS -> rawInterrupts();
      case MIS -> rawInterrupts() & mask;
      case DMACR -> dmaControl;
      default -> 0;
    };
  }

  @Override
  Presence presenceAtOffset(int offset) {
    return offset <= DMACR ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  void store(int offset, int value) {
    switch (offset) {
      case CR0 -> format = value & 0xFFFF;
      case CR1 -> control = value & 0xF;
      case CPSR -> prescaler = value & 0xFE;
      case IMSC -> mask = value & 0xF;
      case ICR -> latched &= ~value;
      case DMACR -> dmaControl = value & (TXDMAE | RXDMAE);
      default -> {}
    }
    if ((offset == CR0 && (value & MICROWIRE) != 0) || (offset == CR1 && (value & MS) != 0)) {
      reportUnmodelled(offset);
    }
  }

  @Override
  void resetRegisters() {
    format = 0;
    control = 0;
    prescaler = 0;
    mask = 0;
    latched = 0;
    dmaControl = 0;
  }

  @Override
  int depth() {
    return DEPTH;
  }

  @Override
  boolean requestsTx() {
    return (control & SSE) != 0 && (dmaControl & TXDMAE) != 0;
  }

  @Override
  boolean requestsRx() {
    return (control & SSE) != 0 && (dmaControl & RXDMAE) != 0;
  }

  @Override
  Outlook arrivals() {
    return isBusy() && bitQuarters() != 0
        ? Outlook.COMING
        : Outlook.dry("the SPI sends nothing, and so receives nothing");
  }

  @Override
  boolean isInterrupting() {
    return (rawInterrupts() & mask) != 0;
  }

  @Override
  boolean transmits() {
    return (control & (SSE | MS)) == SSE;
  }

  @Override
  boolean listens() {
    return false;
  }

  @Override
  int dataBits() {
    int bits = (format & 0xF) + 1;
    return bits < FEWEST_BITS && observer().follows(Alternative.RESERVED_FRAMES_HAVE_4_BITS)
        ? FEWEST_BITS
        : bits;
  }

  @Override
  int frameBits() {
    return dataBits();
  }

  @Override
  long bitQuarters() {
    return 4L * prescaler * (1 + (format >> 8));
  }

  @Override
  void frameBegan(int frame) {
    if (dataBits() < FEWEST_BITS) {
      observer().assume(Assumption.RESERVED_FRAME_SIZE);
    }
  }

  @Override
  void frameSent(int frame) {
    shifters.deliver((control & LBM) != 0 || farEnd.isWired() ? frame : farEnd.answer());
  }

  @Override
  void receive(int frame) {
    latched &= ~TIMEOUT;
    latched |= flag(!offer(frame), OVERRUN);
  }

  @Override
  void popped(int entry) {
    latched &= ~flag(rx.isEmpty(), TIMEOUT);
  }

  @Override
  void timedOut() {
    latched |= TIMEOUT;
  }

  private int status() {
    return flag(tx.isEmpty(), 1)
        | flag(room() > 0, 1 << 1)
        | flag(!rx.isEmpty(), 1 << 2)
        | flag(rx.size() == DEPTH, 1 << 3)
        | flag(isBusy(), 1 << 4);
  }

  private int rawInterrupts() {
    return latched
        | flag(rx.size() >= DEPTH / 2, RX_LEVEL)
        | flag(tx.size() <= DEPTH / 2, TX_LEVEL);
  }
}

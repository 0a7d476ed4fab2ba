package io.github.dmatck.hardware.blocks.ports;

import static io.github.dmatck.hardware.blocks.ports.UartRegisters.BRK;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.CR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.CTSEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DMACR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DMAONERR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.DR_OE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.EPS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.ERRORS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FBRD;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.FR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IBRD;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.ICR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IFLS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.ILPR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.IMSC;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.LBE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.LCR_H;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.MIS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.OVERRUN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.PEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RIS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RSR;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RTSEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.RX_LEVEL;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.SIREN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.SPS;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.STP2;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TIMEOUT;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TXE;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.TX_LEVEL;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.UARTEN;
import static io.github.dmatck.hardware.blocks.ports.UartRegisters.WLEN_SHIFT;

import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.FrameFifo;
import org.jspecify.annotations.Nullable;

/**
 * A PL011 (H69). Flow control and infrared are unmodelled, as is sending a break where there are no
 * pins. The modem inputs read as 0.
 */
public final class UartPort extends SerialPort {
  // The errors that a frame can come with, as DR shows them.
  public static final int FRAMING_ERROR = 1 << 8;
  public static final int PARITY_ERROR = 1 << 9;
  public static final int BREAK_ERROR = 1 << 10;

  /** The frames in each FIFO while FEN is set. */
  public static final int DEPTH = FrameFifo.CAPACITY;

  private static final int[] TRIGGER_LEVELS = {4, 8, 16, 24, 28};
  private static final int HALF_FULL = 0x12;

  /** Its pins, on a whole chip. */
  @Nullable UartLine line;

  private int integerDivisor;
  private int fractionDivisor;

  /** The divisor in use, in 64ths. Only a write to LCR_H takes it from IBRD and FBRD. */
  private int divisor;

  private int format;
  private int control = TXE | RXE;
  private int levels = HALF_FULL;
  private int mask;
  private int raw;
  private int dmaControl;
  private int receiveStatus;

  /** Whether a frame has found the FIFO full. It is lost, and the next to get in is marked. */
  private boolean overran;

  /** Makes a port. */
  public UartPort(Wiring wiring) {
    super(wiring, DR);
  }

  @Override
  String nameWithin(int address) {
    return UartRegisters.name(address);
  }

  @Override
  int peek(int offset) {
    return switch (offset) {
      case DR -> rx.peek();
      case RSR -> receiveStatus;
      case FR -> flags();
      case IBRD -> integerDivisor;
      case FBRD -> fractionDivisor;
      case LCR_H -> format;
      case CR -> control;
      case IFLS -> levels;
      case IMSC -> mask;
      case RIS -> raw;
      case MIS -> raw & mask;
      case DMACR -> dmaControl;
      default -> 0;
    };
  }

  @Override
  Presence presenceAtOffset(int offset) {
    if (offset == ILPR) {
      return Presence.UNMODELLED;
    }
    return UartRegisters.exists(offset) ? Presence.MODELLED : Presence.UNUSED;
  }

  @Override
  void store(int offset, int value) {
    switch (offset) {
      case RSR -> receiveStatus = 0;
      case IBRD -> integerDivisor = value & 0xFFFF;
      case FBRD -> fractionDivisor = value & 0x3F;
      case LCR_H -> setFormat(value & 0xFF);
      case CR -> control = value & 0xFF87;
      case IFLS -> levels = value & 0x3F;
      case IMSC -> mask = value & 0x7FF;
      case ICR -> raw &= ~value;
      case DMACR -> dmaControl = value & (DMAONERR | TXDMAE | RXDMAE);
      default -> {}
    }
    if ((offset == LCR_H && (value & BRK) != 0 && line == null)
        || (offset == CR && (value & (CTSEN | RTSEN | SIREN)) != 0)) {
      reportUnmodelled(offset);
    }
  }

  @Override
  void resetRegisters() {
    integerDivisor = 0;
    fractionDivisor = 0;
    divisor = 0;
    format = 0;
    control = TXE | RXE;
    levels = HALF_FULL;
    mask = 0;
    raw = 0;
    dmaControl = 0;
    receiveStatus = 0;
    overran = false;
  }

  @Override
  int depth() {
    return (format & FEN) != 0 ? DEPTH : 1;
  }

  @Override
  boolean requestsTx() {
    return transmits() && (dmaControl & TXDMAE) != 0;
  }

  @Override
  boolean requestsRx() {
    boolean stopped = (dmaControl & DMAONERR) != 0 && (raw & mask & ERRORS) != 0;
    return isOn(RXE) && (dmaControl & RXDMAE) != 0 && !stopped;
  }

  @Override
  Outlook arrivals() {
    if (hearsOutside()) {
      return Outlook.OUTSIDE;
    }
    return isLoopedBack() || (line != null && line.hasRxPin())
        ? Outlook.dry("the UART hears only the chip itself, which sends nothing").asInput()
        : Outlook.off("no pin is given to the UART's RX");
  }

  /** While it sends, a read of its flags is taken to be about the room in its FIFO. */
  @Override
  public boolean showsOutside(int address) {
    return hearsOutside() && !isBusy();
  }

  @Override
  public long irqsFromOutside() {
    return hearsOutside() && (mask & ~TX_LEVEL) != 0 ? 1L << irq() : 0;
  }

  private boolean hearsOutside() {
    return listens() && line != null && line.hearsOutside();
  }

  @Override
  boolean isInterrupting() {
    return (raw & mask) != 0;
  }

  @Override
  boolean transmits() {
    return isOn(TXE);
  }

  @Override
  boolean listens() {
    return isOn(RXE) && (control & LBE) == 0;
  }

  @Override
  int dataBits() {
    return 5 + (format >> WLEN_SHIFT & 3);
  }

  @Override
  int frameBits() {
    return 2 + dataBits() + Integer.bitCount(format & (PEN | STP2));
  }

  /** A bit lasts 16 times the divisor. */
  @Override
  long bitQuarters() {
    return divisor < 64 ? 0 : divisor;
  }

  @Override
  void pushed() {
    if ((raw & TX_LEVEL) != 0 && tx.size() > txTrigger()) {
      raw &= ~TX_LEVEL;
    }
  }

  /** The TX interrupt rises as the FIFO drains to its level, and not for being below it. */
  @Override
  void pulled() {
    raw |= flag(tx.size() == txTrigger(), TX_LEVEL);
  }

  @Override
  void frameBegan(int frame) {
    if (line != null && !isLoopedBack()) {
      line.send(frame);
    }
  }

  @Override
  void frameSent(int frame) {
    if (isOn(RXE) && ((control & LBE) != 0 || farEnd.isWired())) {
      shifters.deliver(frame);
    }
  }

  @Override
  void receive(int frame) {
    overran = !offer(frame | flag(overran, DR_OE));
    if (overran) {
      receiveStatus |= DR_OE >> 8;
      raw |= OVERRUN;
    } else {
      raw |= frame >> 1 & ERRORS;
      raw |= flag(rx.size() == rxTrigger(), RX_LEVEL);
    }
  }

  @Override
  void popped(int entry) {
    receiveStatus = (receiveStatus & DR_OE >> 8) | entry >> 8;
    raw &= ~(flag(rx.size() < rxTrigger(), RX_LEVEL) | flag(rx.isEmpty(), TIMEOUT));
    // Only a driver that takes the interrupt is played under both readings.
    if ((raw & TIMEOUT) != 0
        && ((mask & TIMEOUT) == 0 || !observer().chooses(Alternative.TIMEOUT_STANDS_UNTIL_EMPTY))) {
      raw &= ~TIMEOUT;
      shifters.restartTimeout();
    }
  }

  @Override
  void timedOut() {
    raw |= TIMEOUT;
  }

  private void setFormat(int value) {
    int changed = format ^ value;
    format = value;
    divisor = integerDivisor << 6 | fractionDivisor;
    if ((changed & FEN) != 0) {
      requests.depthChanged();
    }
    if ((changed & BRK) != 0 && line != null) {
      line.breakChanged();
    }
  }

  @Override
  int errorBits() {
    return FRAMING_ERROR | PARITY_ERROR | BREAK_ERROR;
  }

  /** Tells whether a frame with an error is still unread, or the next will be marked as overrun. */
  public boolean holdsError() {
    return overran || rx.union() > 0xFF;
  }

  /** Tells whether the frame after an overrun is in the FIFO. */
  public boolean holdsOverrunMark() {
    return (rx.union() & DR_OE) != 0;
  }

  boolean sendsBreak() {
    return (format & BRK) != 0;
  }

  boolean isLoopedBack() {
    return (control & LBE) != 0;
  }

  boolean hasParity() {
    return (format & PEN) != 0;
  }

  int parityOf(int data) {
    return ((format & SPS) != 0 ? 0 : Integer.bitCount(data) & 1) ^ ((format & EPS) != 0 ? 0 : 1);
  }

  private boolean isOn(int half) {
    return (control & UARTEN) != 0 && (control & half) != 0;
  }

  private int txTrigger() {
    return depth() == 1 ? 0 : triggerLevel(levels & 7);
  }

  private int rxTrigger() {
    return depth() == 1 ? 1 : triggerLevel(levels >> 3);
  }

  private int triggerLevel(int select) {
    if (select < TRIGGER_LEVELS.length) {
      return TRIGGER_LEVELS[select];
    }
    return observer().chooses(Alternative.RESERVED_FIFO_LEVEL_IS_HIGHEST)
        ? TRIGGER_LEVELS[TRIGGER_LEVELS.length - 1]
        : DEPTH / 2;
  }

  private int flags() {
    return flag(isBusy(), 1 << 3)
        | flag(rx.isEmpty(), 1 << 4)
        | flag(room() == 0, 1 << 5)
        | flag(rx.size() >= depth(), 1 << 6)
        | flag(tx.isEmpty(), 1 << 7);
  }
}

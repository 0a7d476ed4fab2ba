package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.Outlook;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.AtomicAlias;
import io.github.dmatck.hardware.sim.Clock;
import io.github.dmatck.hardware.sim.FrameFifo;
import io.github.dmatck.hardware.sim.IrqLines;
import io.github.dmatck.hardware.sim.MemoryMap;
import io.github.dmatck.hardware.sim.ObserverSlot;
import io.github.dmatck.hardware.sim.RegisterBlock;

/**
 * What an SPI and a UART share: a FIFO each way behind one register, two DREQs and an interrupt
 * line.
 */
public abstract sealed class SerialPort implements RegisterBlock permits SpiPort, UartPort {
  // The bits of DMACR that both have.
  static final int RXDMAE = 1;
  static final int TXDMAE = 1 << 1;

  private static final int FIRST_ID_REGISTER = 0xFE0;
  private static final Outlook STOPPED = Outlook.off("clk_peri is stopped");

  final FrameFifo tx = new FrameFifo();
  final FrameFifo rx = new FrameFifo();
  final FarEnd farEnd = new FarEnd(this::update);
  final SerialRequests requests;
  final Shifters shifters;

  private final Wiring wiring;
  private final int dataOffset;
  private boolean lineHigh;
  private int overruns;
  private int lastRead;

  /** A port's place in the chip. Its RX DREQ is the one after its TX DREQ (H61). */
  public record Wiring(
      String name,
      int base,
      int irq,
      IrqLines irqs,
      DmaEngine dma,
      Clock clock,
      ObserverSlot observer) {
    int txDreq() {
      return dma.dreqs().number(name + "_TX");
    }
  }

  SerialPort(Wiring wiring, int dataOffset) {
    this.wiring = wiring;
    this.dataOffset = dataOffset;
    requests = new SerialRequests(wiring.base() + dataOffset, wiring, this);
    shifters = new Shifters(this, wiring.clock());
  }

  /** Returns the address of the first register. */
  int base() {
    return wiring.base();
  }

  /** Tells whether an address is that of one of its registers. */
  public boolean owns(int address) {
    return (address & -MemoryMap.BLOCK_SIZE) == base();
  }

  /** Returns the register that takes and gives frames. */
  public int dataAddress() {
    return base() + dataOffset;
  }

  /** Returns the DREQ that asks for frames. */
  public int txDreq() {
    return wiring.txDreq();
  }

  /** Returns the DREQ that offers frames. */
  public int rxDreq() {
    return txDreq() + 1;
  }

  /** Returns the far end, for scripting. */
  public FarEnd farEnd() {
    return farEnd;
  }

  /** Returns how many frames arrived at a full RX FIFO, and were lost. */
  public int overruns() {
    return overruns;
  }

  /** Returns how many frames wait in the RX FIFO. */
  public int unread() {
    return rx.size();
  }

  /** Tells whether a frame is in the TX FIFO or on its way out. */
  public boolean isBusy() {
    return !tx.isEmpty() || shifters.isSending();
  }

  /** Returns the rate that its dividers make of a clock of so many hertz, or 0 if they stop it. */
  public long bitsPerSecond(long hertz) {
    return bitQuarters() == 0 ? 0 : 4L * hertz / bitQuarters();
  }

  /** Returns the cycles of one frame, as it is set up now. */
  public long frameCycles() {
    return shifters.cyclesFor(frameBits());
  }

  /**
   * Keeps the DMA from the RX FIFO for so many frames, on a chip where that can be. Tells if so.
   */
  public boolean starveReceiver(int frames) {
    boolean possible = observer().chooses(Alternative.RECEIVER_STARVES);
    if (possible) {
      shifters.starveFor(frames);
      update();
    }
    return possible;
  }

  /** Returns what the CPU would read at an offset, with no event and no effect. */
  abstract int peek(int offset);

  /** Writes at an offset, whatever RESETS says. A frame that finds no room is lost. */
  void poke(int offset, int value) {
    if (offset != dataOffset) {
      store(offset, value);
    } else if (room() > 0) {
      tx.add(value);
      pushed();
    } else {
      requests.wroteFull();
    }
    update();
  }

  @Override
  public Presence presenceAt(int address) {
    int offset = AtomicAlias.strip(address) - base();
    return offset >= FIRST_ID_REGISTER ? Presence.UNMODELLED : presenceAtOffset(offset);
  }

  @Override
  public String registerName(int address) {
    return wiring.name() + nameWithin(address);
  }

  @Override
  public int read(int address) {
    int offset = AtomicAlias.strip(address) - base();
    return offset == dataOffset ? pop() : peek(offset);
  }

  @Override
  public boolean isStill(int address) {
    return AtomicAlias.strip(address) != dataAddress();
  }

  /** An alias is a read and then a write here (H11), so on the data register it pops a frame. */
  @Override
  public void write(int address, int value) {
    int offset = AtomicAlias.strip(address) - base();
    if (AtomicAlias.isAlias(address)) {
      poke(offset, AtomicAlias.apply(address, read(address), value));
    } else {
      poke(offset, value);
    }
  }

  @Override
  public void setHeldInReset(boolean held) {
    if (held) {
      clear();
      update();
    }
  }

  /** Returns the name of a register within the block, such as "_SSPDR" or "+0x030". */
  abstract String nameWithin(int address);

  abstract Presence presenceAtOffset(int offset);

  /** Writes any register but the data register. */
  abstract void store(int offset, int value);

  abstract void resetRegisters();

  abstract int depth();

  abstract boolean requestsTx();

  abstract boolean requestsRx();

  /** Tells whether frames will come in, given that the receiver requests. */
  abstract Outlook arrivals();

  abstract boolean isInterrupting();

  abstract boolean transmits();

  /** Tells whether the far end may send of its own accord. */
  abstract boolean listens();

  abstract int dataBits();

  /** Returns the bits beside the data in which a frame can come with an error. */
  int errorBits() {
    return 0;
  }

  /** Returns the bits of a frame on the wire. */
  abstract int frameBits();

  /** Returns how long the dividers make a bit, in quarters of a cycle, or 0 if one is 0. */
  abstract long bitQuarters();

  /** The TX FIFO has gained a frame. */
  void pushed() {}

  /** The TX FIFO has lost a frame to the shifter. */
  void pulled() {}

  /** A frame's first bit goes out. */
  abstract void frameBegan(int frame);

  abstract void frameSent(int frame);

  /** A frame has come in. */
  abstract void receive(int frame);

  /** The RX FIFO has lost a frame to a read. */
  abstract void popped(int entry);

  /** Frames have waited in the RX FIFO for the time of 32 bits. */
  abstract void timedOut();

  /** Puts an entry in the RX FIFO, and returns false if that is an overrun. */
  boolean offer(int entry) {
    if (rx.size() >= depth()) {
      overruns++;
      requests.overran();
      return false;
    }
    rx.add(entry);
    requests.dataRose();
    return true;
  }

  /** Brings the DREQs, the interrupt line and the shifters in line with the state. */
  void update() {
    requests.setOpen(requestsTx(), requestsRx() && !shifters.isStarved());
    if (lineHigh != isInterrupting()) {
      lineHigh = !lineHigh;
      wiring.irqs().setLine(wiring.irq(), lineHigh);
    }
    shifters.schedule();
  }

  Outlook txOutlook() {
    if (shifters.isStopped()) {
      return STOPPED;
    }
    if (!requestsTx()) {
      return Outlook.off("the port is disabled, or TXDMAE is off in its DMACR");
    } else if (bitQuarters() == 0) {
      return Outlook.off("the port's clock divider is 0");
    }
    return isBusy() ? Outlook.COMING : Outlook.dry("that port is given nothing to send");
  }

  Outlook rxOutlook() {
    if (shifters.isStopped()) {
      return STOPPED;
    }
    if (!requestsRx()) {
      return Outlook.off("the port is disabled, or RXDMAE is off in its DMACR");
    }
    return rx.size() < depth() ? arrivals() : Outlook.UNREAD;
  }

  int irq() {
    return wiring.irq();
  }

  int room() {
    return Math.max(0, depth() - tx.size());
  }

  ObserverSlot observer() {
    return wiring.observer();
  }

  void reportUnmodelled(int offset) {
    wiring.observer().get().unmodelled(base() + offset);
  }

  static int flag(boolean set, int bit) {
    return set ? bit : 0;
  }

  private int pop() {
    if (!rx.isEmpty()) {
      lastRead = rx.remove();
      popped(lastRead);
    } else {
      requests.readEmpty();
      lastRead = observer().chooses(Alternative.EMPTY_FIFO_IS_STALE) ? lastRead : 0;
    }
    update();
    return lastRead;
  }

  private void clear() {
    tx.clear();
    rx.clear();
    lastRead = 0;
    shifters.stop();
    resetRegisters();
  }
}
